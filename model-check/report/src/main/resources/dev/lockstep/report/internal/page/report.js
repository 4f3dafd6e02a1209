'use strict';

/** Makes one counterexample steppable, and returns what its keys do. */
function stepper(trace) {
  const rows = [...trace.querySelectorAll('.step')];
  const loop = rows.findIndex((row) => row.classList.contains('looping'));
  const last = rows.length - 1;
  // Folded steps have no rows, so a row's place is not its number.
  const number = (index) => rows[index].querySelector('th').textContent;
  let current = 0;

  function show(index) {
    rows[current].removeAttribute('aria-current');
    current = index;
    rows[current].setAttribute('aria-current', 'step');
    trace.querySelector('.now .number').textContent = `${number(current)} of ${number(last)}`;
    for (const part of ['.java', '.action', '.state']) {
      const nodes = [...rows[current].querySelector(part).childNodes];
      trace.querySelector(`.now ${part}`).replaceChildren(...nodes.map((node) => node.cloneNode(true)));
    }
  }

  function go(index) {
    show(index);
    rows[current].scrollIntoView({block: 'nearest'});
  }

  if (rows.length === 0) {
    return {};
  }
  const back = () => go(Math.max(current - 1, 0));
  // After the last step of a loop comes its first again.
  const next = () => go(current < last ? current + 1 : loop >= 0 ? loop : last);
  trace.querySelector('.back').addEventListener('click', back);
  trace.querySelector('.next').addEventListener('click', next);
  rows.forEach((row, index) => row.addEventListener('click', () => show(index)));
  show(0);
  return {
    ArrowLeft: back, ArrowUp: back, k: back,
    ArrowRight: next, ArrowDown: next, j: next,
    Home: () => go(0), End: () => go(last),
  };
}

// The keys belong to the counterexample that was last opened, clicked or focused.
const traces = [...document.querySelectorAll('.trace')];
const keysOf = new Map(traces.map((trace) => [trace, stepper(trace)]));
let active = traces[0];
for (const trace of traces) {
  for (const event of ['click', 'focusin']) {
    trace.addEventListener(event, () => { active = trace; });
  }
}
document.addEventListener('keydown', (event) => {
  const act = active?.open && !(event.altKey || event.ctrlKey || event.metaKey) && keysOf.get(active)[event.key];
  if (act) {
    event.preventDefault();
    act();
  }
});

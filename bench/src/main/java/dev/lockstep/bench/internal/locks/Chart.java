package dev.lockstep.bench.internal.locks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.CategorySeries.CategorySeriesRenderStyle;

/** Draws the throughput of each of the locks' matches, beside the peer's. */
final class Chart {
  private Chart() {}

  /** Whether the match's figure is a throughput of a lock. */
  static boolean shows(Match match) {
    return match instanceof Pairing pairing && !pairing.load().equals(Pairing.WAITING);
  }

  static void draw(Map<Match, Forks> measured, Path file) throws IOException {
    System.setProperty("java.awt.headless", "true");
    List<Match> shown = measured.keySet().stream().filter(Chart::shows).toList();
    CategoryChart dots =
        new CategoryChartBuilder()
            .width(Math.max(700, 200 + 28 * shown.size()))
            .height(760)
            .title("Throughput, as the median of the forks")
            .yAxisTitle("Rounds in a microsecond")
            .build();
    // Dots, since a bar starts at zero, which a logarithmic axis lacks.
    dots.getStyler().setDefaultSeriesRenderStyle(CategorySeriesRenderStyle.Scatter);
    dots.getStyler().setXAxisLabelRotation(90).setYAxisLogarithmic(shown.size() > 10);
    List<String> names = shown.stream().map(Match::name).toList();
    List<Forks> forks = shown.stream().map(match -> requireNonNull(measured.get(match))).toList();
    dots.addSeries("Lockstep", names, forks.stream().map(each -> each.median(Fork::ours)).toList());
    dots.addSeries(
        "The JDK", names, forks.stream().map(each -> each.median(Fork::theirs)).toList());
    BitmapEncoder.saveBitmap(dots, file.toString(), BitmapEncoder.BitmapFormat.PNG);
  }
}

package dev.lockstep.junit.internal;

import dev.lockstep.junit.LockstepCheck;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/** Gives a {@link LockstepCheck} one test for each memory model. */
public final class CheckExtension implements TestTemplateInvocationContextProvider {
  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getTestMethod(), LockstepCheck.class);
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    LockstepCheck check =
        AnnotationSupport.findAnnotation(context.getTestMethod(), LockstepCheck.class)
            .orElseThrow();
    if (check.memory().length == 0) {
      throw new ExtensionConfigurationException("@LockstepCheck needs a memory model");
    }
    return Stream.of(check.memory()).distinct().map(memory -> new CheckRun(check, memory));
  }
}

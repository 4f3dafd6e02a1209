package samples;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a method that {@link Cases} runs. Its value has the kind of each report that is due. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Case {
  String[] value() default {};
}

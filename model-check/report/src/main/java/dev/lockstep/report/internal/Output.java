package dev.lockstep.report.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where results go, and in what form.
 *
 * @param isJson whether the console gets JSON in place of text
 * @param folder where the page, the traces and the results as files go
 */
public record Output(Console console, boolean isJson, @Nullable Path folder) {}

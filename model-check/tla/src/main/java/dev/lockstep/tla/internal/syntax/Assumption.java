package dev.lockstep.tla.internal.syntax;

/** An ASSUME, with the text of its formula on one line and without comments. */
public record Assumption(Expr formula, String text) {}

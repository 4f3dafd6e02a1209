package dev.lockstep.explorer;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a stand-in's field that keeps no old values under {@link MemoryModel#WEAK}. Its accesses
 * acquire and release as usual. That loses nothing if each of them is a read-modify-write. It is
 * never for the code being checked.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Latest {}

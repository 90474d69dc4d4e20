package org.ogive.site;

import org.ogive.unit.Quantity;

/**
 * A field that a process wants read.
 *
 * @param name the input's name, for messages
 * @param unit the user's word on the unit, which overrides the file's; or nothing
 */
public record FieldRequest(String name, Quantity quantity, FieldSource source, String unit) {}

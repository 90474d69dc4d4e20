package org.ogive.process;

import java.util.function.Supplier;

/**
 * Data that is read only when a process asks for it.
 *
 * @param name the file, or what else the user would know it by
 */
public record DataSource<T>(String name, Supplier<T> reader) {
  @Override
  public String toString() {
    return name;
  }
}

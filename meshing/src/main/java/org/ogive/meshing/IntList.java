package org.ogive.meshing;

import java.util.Arrays;

/** A growable list of ints, which also serves as a stack. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public void add(int value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = value;
  }

  public int get(int index) {
    return items[index];
  }

  public int pop() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}

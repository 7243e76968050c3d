package io.qpivot.assemble;

import io.qpivot.linalg.RowMatrix;
import io.qpivot.linalg.SymmetricMatrix;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;

/**
 * Moves between the API's matrices and the storage inside them, without a copy. Java cannot show a
 * member to its own module alone, so this uses reflection, which a module may always do on itself.
 */
public final class Storage {
  private static final Field OF_MATRIX;
  private static final Field OF_HESSIAN;
  private static final Constructor<Matrix> WRAPPER;

  static {
    try {
      OF_MATRIX = Matrix.class.getDeclaredField("storage");
      OF_HESSIAN = Hessian.class.getDeclaredField("storage");
      WRAPPER = Matrix.class.getDeclaredConstructor(RowMatrix.class);
    } catch (ReflectiveOperationException renamed) {
      throw new AssertionError(renamed);
    }
    OF_MATRIX.setAccessible(true);
    OF_HESSIAN.setAccessible(true);
    WRAPPER.setAccessible(true);
  }

  private Storage() {}

  /** Returns what is inside, which the caller must not change. */
  public static RowMatrix of(Matrix matrix) {
    return (RowMatrix) read(OF_MATRIX, matrix);
  }

  /** Returns what is inside, which the caller must not change. */
  public static SymmetricMatrix of(Hessian hessian) {
    return (SymmetricMatrix) read(OF_HESSIAN, hessian);
  }

  private static Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /**
   * Takes over storage that nobody changes afterwards.
   *
   * @throws IllegalArgumentException if an entry is not finite
   */
  public static Matrix wrap(RowMatrix storage) {
    try {
      return WRAPPER.newInstance(storage);
    } catch (InvocationTargetException thrown) {
      if (thrown.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalArgumentException(thrown.getTargetException().getMessage(), thrown);
    } catch (ReflectiveOperationException impossible) {
      throw new AssertionError(impossible);
    }
  }
}

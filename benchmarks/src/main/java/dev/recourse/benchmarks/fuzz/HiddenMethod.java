package dev.recourse.benchmarks.fuzz;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A method that its own package keeps to itself, and that a target calls by reflection. */
final class HiddenMethod {
  private final Method method;

  /** Finds the method of that name, which must have no overloads. */
  HiddenMethod(String className, String name) {
    try {
      method =
          Stream.of(Class.forName(className).getDeclaredMethods())
              .filter(declared -> declared.getName().equals(name))
              .findAny()
              .orElseThrow(() -> new NoSuchMethodException(className + "." + name));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    method.setAccessible(true);
  }

  /** Returns a new object of the method's class. */
  Object newReceiver() throws ReflectiveOperationException {
    Constructor<?> constructor = method.getDeclaringClass().getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  /** Calls the method, and throws what it throws. A static method has no receiver. */
  Object call(@Nullable Object receiver, Object... arguments) throws Exception {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof Exception thrown ? thrown : e;
    }
  }
}

package io.vppmaglev.agent;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;

/** Catches Unix signals. */
final class Signals {
  private Signals() {}

  /**
   * Runs the action, on a thread of its own, each time the signal arrives. The JDK's only means is
   * {@code sun.misc.Signal}, reached by reflection because naming it is a warning that cannot be
   * suppressed.
   */
  static void on(String name, Runnable action) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object signal = signalType.getConstructor(String.class).newInstance(name);
      MethodHandle run =
          MethodHandles.publicLookup().unreflect(Runnable.class.getMethod("run")).bindTo(action);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signalType));
      var handle = signalType.getMethod("handle", signalType, handlerType);
      int number = (int) signalType.getMethod("getNumber").invoke(signal);
      if (handlerType.getField("SIG_IGN").get(null).equals(handle.invoke(null, signal, handler))) {
        // The JVM leaves a signal ignored that was inherited so, as under nohup or our launcher.
        restoreDefault(number);
        handle.invoke(null, signal, handler);
      }
    } catch (Throwable e) {
      throw new IllegalStateException("cannot catch SIG" + name, e);
    }
  }

  private static void restoreDefault(int number) throws Throwable {
    Linker linker = Linker.nativeLinker();
    MethodHandle signal =
        linker.downcallHandle(
            linker.defaultLookup().findOrThrow("signal"),
            FunctionDescriptor.of(ADDRESS, JAVA_INT, ADDRESS));
    var _ = (MemorySegment) signal.invokeExact(number, MemorySegment.NULL);
  }
}

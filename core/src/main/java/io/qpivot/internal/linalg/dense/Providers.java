package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.KernelProvider;
import io.qpivot.kernel.KernelUnavailableException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The back ends that other modules offer.
 *
 * @param trouble why some could not be listed, or nothing
 */
record Providers(List<KernelProvider> all, String trouble) {
  static final String JBLAS = "jblas";
  static final String OPENBLAS = "openblas";
  static final String CUDA = "cuda";

  /** Searches once in a process, and only when asked: it opens every jar on the class path. */
  static Providers installed() {
    return Installed.PROVIDERS;
  }

  /** The names to report on, which include those whose module is missing. */
  Set<String> names() {
    Set<String> names = new LinkedHashSet<>(List.of(JBLAS, OPENBLAS, CUDA));
    for (KernelProvider provider : all) {
      names.add(provider.name());
    }
    return names;
  }

  boolean offers(String name) {
    return find(name) != null;
  }

  private @Nullable KernelProvider find(String name) {
    // By index: this runs between iterations, where nothing may allocate.
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).name().equals(name)) {
        return all.get(i);
      }
    }
    return null;
  }

  KernelProvider named(String name) {
    KernelProvider provider = find(name);
    if (provider != null) {
      return provider;
    }
    String module =
        switch (name) {
          case JBLAS, OPENBLAS -> "qpivot-native-bridge";
          case CUDA -> "qpivot-gpu";
          default -> "its module";
        };
    throw new KernelUnavailableException(
        trouble.isEmpty() ? module.concat(" is not on the class path") : trouble);
  }

  private static final class Installed {
    private static final int MOST_ATTEMPTS = 64;
    static final Providers PROVIDERS = search();

    private static Providers search() {
      List<KernelProvider> found = new ArrayList<>();
      String trouble = "";
      Iterator<KernelProvider> offers =
          ServiceLoader.load(KernelProvider.class, KernelProvider.class.getClassLoader())
              .iterator();
      // One broken provider must not hide the rest, but the iterator need not get past it.
      for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        try {
          if (!offers.hasNext()) {
            break;
          }
          found.add(offers.next());
        } catch (ServiceConfigurationError | LinkageError e) {
          trouble = KernelUnavailableException.reasonFor(e);
        }
      }
      return new Providers(List.copyOf(found), trouble);
    }
  }
}

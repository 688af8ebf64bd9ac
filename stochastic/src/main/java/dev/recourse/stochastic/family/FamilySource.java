package dev.recourse.stochastic.family;

import java.util.List;

/**
 * Supplies families that are not known until run time. Sources are found through {@link
 * java.util.ServiceLoader}.
 */
public interface FamilySource {
  List<ProblemFamily> families();
}

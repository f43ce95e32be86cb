package org.w3id.belfry.internal.logic.rules.solve;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.w3id.belfry.internal.logic.rules.ground.GroundRule;
import org.w3id.belfry.internal.logic.rules.island.Island;

/**
 * Some open atoms with all the open atoms that they depend on, and what is said about them. Such a set splits the
 * program, so the part has answer sets of its own. Its rules may also mention settled atoms, which each world decides.
 */
record Part(IntList atoms, List<GroundRule> rules, List<Island> islands) {}

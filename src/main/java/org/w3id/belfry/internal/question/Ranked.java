package org.w3id.belfry.internal.question;

import java.util.List;
import java.util.function.Supplier;

/**
 * The likeliest explanations, and what the list leaves out.
 *
 * @param cut whether more follow, or a limit keeps the search from telling. It searches on when it is first asked.
 * @param thinned whether there is only one explanation for each minimal set of uncertain axioms
 */
public record Ranked(List<Explanation> explanations, Supplier<Boolean> cut, boolean thinned) {}

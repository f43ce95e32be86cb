/** Axioms and goals as a few forms of statement over concepts in negation normal form. Uses {@code datatype}. */
@NullMarked
package org.w3id.belfry.internal.logic.dl.normalform;

import org.jspecify.annotations.NullMarked;

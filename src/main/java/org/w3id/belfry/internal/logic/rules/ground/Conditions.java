package org.w3id.belfry.internal.logic.rules.ground;

import java.util.List;
import java.util.function.Function;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * What an instance of a program's clause needs beside its body. None of it binds a variable.
 *
 * @param chosen atoms that must be true, being choices that are defined afterwards
 * @param negative atoms that must be false
 * @param label gives the worlds in which the instance with these values of the variables is in force
 */
public record Conditions(List<Tuple> chosen, List<Tuple> negative, Function<int[], Formula> label) {}

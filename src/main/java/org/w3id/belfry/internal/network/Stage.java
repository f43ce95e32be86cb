package org.w3id.belfry.internal.network;

import java.util.function.Function;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;

/** The levels of a diagram that test one connected part of the network, with the tables of that part. */
sealed interface Stage permits IndependentStage, DependentStage {
    /** Stands among the nodes of a cut for the paths that test no variable of the stage. */
    int BYPASS = -1;

    /** Takes the weight with which paths leave a stage for a node. */
    interface Exit {
        void accept(int node, Weight weight);
    }

    /** What is left to do for the marginals, once the pass forwards has ended. */
    interface Return {
        void forEachExit(Exit exit);

        /**
         * Hands over the derivatives by the stage's tables.
         *
         * @param below for each later node, the weight of its paths to {@code TRUE}; gets those of this stage
         * @param bypassing the weight of the worlds whose paths bypass the stage
         */
        void backward(Weights below, Weight bypassing, Marginals marginals);
    }

    /**
     * Passes the weight of the stage's nodes on to the later nodes.
     *
     * @param above for each node, the weight of the paths from the root to it
     * @param backward whether the result will be used
     */
    Return forward(Function<Variable, Table> tables, Weights above, boolean backward, Budget budget);
}

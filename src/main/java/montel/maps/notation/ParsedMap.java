package montel.maps.notation;

import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A map in cdScript's names: its variable is z and its parameter c, whatever was typed.
 *
 * @param parameter the parameter's typed name; empty if there is none
 * @param fields the further letters, each with its initial value
 * @param from where the user starts the parameter plane's orbit, if anywhere
 * @param follow the number, from 1, of the one singular orbit to follow; 0 for all
 * @param end the offset in the text after the formula and its values, where a clause can be added
 */
public record ParsedMap(
    Expr formula,
    boolean isNewton,
    String parameter,
    Map<Variable, Double> fields,
    @Nullable Expr from,
    int follow,
    int end) {}

package org.zonoreach.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.linalg.Matrices;

/** The parser on good, bad and random text, and each function's enclosure against StrictMath. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class FormulasTest {

    private static final List<String> COLUMNS = List.of("x", "y", "flow (l/s)", "yaw");

    private record Case(String text, DoubleBinaryOperator truth) {}

    private static final List<Case> CASES = List.of(
            new Case("sin(x)", (x, y) -> StrictMath.sin(x)),
            new Case("cos(x)", (x, y) -> StrictMath.cos(x)),
            new Case("tan(x)", (x, y) -> StrictMath.tan(x)),
            new Case("exp(x)", (x, y) -> StrictMath.exp(x)),
            new Case("log(x)", (x, y) -> StrictMath.log(x)),
            new Case("sqrt(x)", (x, y) -> StrictMath.sqrt(x)),
            new Case("abs(x)", (x, y) -> Math.abs(x)),
            new Case("tanh(x)", (x, y) -> StrictMath.tanh(x)),
            new Case("min(x, y)", Math::min),
            new Case("max(x, y, 1)", (x, y) -> Math.max(1, Math.max(x, y))),
            new Case("x*abs(x)", (x, y) -> x * Math.abs(x)),
            new Case("x*y", (x, y) -> x * y),
            new Case("y/x", (x, y) -> y / x),
            new Case("x^2", (x, y) -> x * x),
            new Case("x^3", (x, y) -> StrictMath.pow(x, 3)),
            new Case("x^-2", (x, y) -> StrictMath.pow(x, -2)),
            new Case("x^1.5", (x, y) -> StrictMath.pow(x, 1.5)),
            new Case("2^x", (x, y) -> StrictMath.pow(2, x)),
            new Case("y*cos(x - y)", (x, y) -> y * StrictMath.cos(x - y)),
            new Case("sqrt(x^2 + y^2)", StrictMath::hypot),
            new Case("sqrt(max(x - y, 0))", (x, y) -> StrictMath.sqrt(Math.max(x - y, 0))));

    /** Kinks, extrema, inflections and poles. */
    private static final double[] SPECIAL = {0, 1, -1, Math.PI / 2, -Math.PI / 2, Math.PI, 1.5 * Math.PI, 2 * Math.PI};

    private static Formulas parse(String... texts) {
        return Formulas.parse(List.of(texts), COLUMNS, i -> "terms[" + i + "]");
    }

    private static Expansion over(String text, double low, double high) {
        return parse(text).over(Region.of(new double[] {low, 0}, new double[] {high, 0}, null));
    }

    @Property(seed = "1", tries = 200)
    void everyEnclosureHoldsAcrossKinksExtremaAndPoles(@ForAll long seed) {
        Random random = new Random(seed);
        double[] lower = new double[2];
        double[] upper = new double[2];
        for (int j = 0; j < 2; j++) {
            double near = random.nextBoolean() ? SPECIAL[random.nextInt(SPECIAL.length)] : random.nextDouble(-4, 4);
            double width = Math.pow(10, random.nextInt(3) == 0 ? random.nextDouble(-16, 0) : random.nextDouble(-1, 1));
            lower[j] = near - (random.nextInt(4) == 0 ? 0 : width * random.nextDouble());
            upper[j] = near + (random.nextInt(4) == 0 ? 0 : width * random.nextDouble());
        }
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < 17 + SPECIAL.length; i++) {
            double x = i < 17 ? lower[0] + (upper[0] - lower[0]) * i / 16 : SPECIAL[i - 17];
            for (double y : new double[] {lower[1], upper[1], x}) {
                points.add(new double[] {
                    Math.max(lower[0], Math.min(upper[0], x)), Math.max(lower[1], Math.min(upper[1], y))
                });
            }
        }
        Region region = Region.of(lower, upper, null);
        for (Case known : CASES) {
            Expansion expansion = parse(known.text).over(region);
            for (double[] z : expansion.firstUndefined(0) < 0 ? points : List.<double[]>of()) {
                double value = known.truth.applyAsDouble(z[0], z[1]);
                if (!holds(expansion, region.about(), z, value)) {
                    throw new AssertionError(known.text + " is not enclosed at " + z[0] + ", " + z[1]);
                }
            }
        }
    }

    private static boolean holds(Expansion expansion, double[] about, double[] z, double value) {
        if (!(expansion.lower()[0] <= value && value <= expansion.upper()[0])) {
            return false;
        }
        BigDecimal gap = new BigDecimal(value).subtract(new BigDecimal(expansion.center()[0]));
        for (int j = 0; j < z.length; j++) {
            BigDecimal step = new BigDecimal(z[j]).subtract(new BigDecimal(about[j]));
            gap = gap.subtract(step.multiply(new BigDecimal(expansion.slopes().get(j, 0))));
        }
        return gap.abs().doubleValue()
                <= Matrices.absSum(expansion.remainders())[0] + expansion.rounding()[0] + Math.ulp(value);
    }

    @Example
    void aPoleOrAGapInTheDomainLeavesNoEnclosure() {
        for (String text : List.of("tan(x + 1.5)", "1/x", "x^-1", "x^-2", "log(x)", "sqrt(x)", "tanh(1/x)", "x^x")) {
            assertThat(over(text, -0.1, 0.1).firstUndefined(0)).as(text).isZero();
        }
        assertThat(over("tan(x)", Math.PI / 2, 2).firstUndefined(0)).isZero();
        for (String text : List.of("sqrt(x)", "sqrt(4 - x^2)", "sqrt(abs(x - 1))", "sqrt(1 - sin(x)^2)")) {
            assertThat(over(text, 0, 2).firstUndefined(0)).as(text).isNegative();
        }
    }

    @Example
    void valuesAndSlopesAreThoseOfTheFunctions() {
        for (Case known : CASES) {
            Formulas formulas = parse(known.text);
            double[] z = {1.2, 0.7};
            DoubleBinaryOperator f = known.truth;
            assertThat(formulas.at(z)[0]).as(known.text).isCloseTo(f.applyAsDouble(1.2, 0.7), within(1e-14));
            double[] differences = {
                (f.applyAsDouble(1.2 + 1e-6, 0.7) - f.applyAsDouble(1.2 - 1e-6, 0.7)) / 2e-6,
                (f.applyAsDouble(1.2, 0.7 + 1e-6) - f.applyAsDouble(1.2, 0.7 - 1e-6)) / 2e-6
            };
            assertThat(formulas.jacobian(z).data()).as(known.text).containsExactly(differences, within(1e-7));
        }
    }

    @Example
    void operatorsBindAsOnPaperAndAnyNameCanBeWritten() {
        Formulas formulas =
                parse("-x^2", "2^y^2", "x - y - 1", "12/x/y", "x**-1", "`flow (l/s)` * 1e1", "'yaw'[k - 1]");
        assertThat(formulas.at(new double[] {2, 3, 5, 0, 0, 0, 0, 7}))
                .containsExactly(new double[] {-4, 512, -2, 2, 0.5, 50, 7}, within(1e-12));
        assertThat(formulas.lags()).isEqualTo(2);
    }

    @Example
    void aFaultGivesItsPlaceAndTheMend() {
        Map.of(
                        "x*cos(yae)",
                        "unknown name yae at character 7 of \"x*cos(yae)\". Did you mean yaw?",
                        "2*sqr(x)",
                        "Did you mean sqrt?",
                        "sqrt(flow (l/s))",
                        "Write that column in quotes: `flow (l/s)`",
                        "flow",
                        "Did you mean `flow (l/s)`?",
                        "2x",
                        "unexpected \"x\" at character 2",
                        "sin(x",
                        "unexpected end",
                        "min(x)",
                        "two or more",
                        "x + 1/0",
                        "no finite value",
                        "(".repeat(40) + "x" + ")".repeat(40),
                        "limit of 32",
                        "x+".repeat(600) + "x",
                        "limit of 1000")
                .forEach((text, message) -> assertThatThrownBy(() -> parse(text))
                        .isInstanceOf(InvalidProblemException.class)
                        .hasMessageContainingAll("terms[0]", message));
        assertThatThrownBy(() -> parse("x*y", "y * x")).hasMessageContaining("terms[1]: repeats terms[0]");
    }

    @Property(seed = "2", tries = 100)
    void anyTextIsRefusedClearlyOrEnclosesItsOwnValues(@ForAll long seed) {
        String[] pieces =
                "x y x y 2 .5 1e 1e999 + - * / ^ ( ) ) , ` ' \" [k-1] [ pi sin( sqrt( min( log é \u0000 \ud800 "
                        .split(" ", -1);
        Random random = new Random(seed);
        for (int attempt = 0; attempt < 100; attempt++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(8), 0, pieces.length).forEach(i -> text.append(pieces[i]));
            try {
                Formulas formulas = parse(text.toString());
                double[] z = random.doubles(8, -2, 2).toArray();
                Region region = Region.behind(z, random.doubles(8).toArray());
                Expansion expansion = formulas.over(Region.of(region.lower(), region.upper(), null));
                if (expansion.firstUndefined(0) < 0) {
                    assertThat(formulas.at(z)[0])
                            .isBetween(expansion.lower()[0], expansion.upper()[0]);
                }
            } catch (InvalidProblemException refused) {
                assertThat(refused.getMessage()).contains("at character").doesNotContain("\0");
            }
        }
    }
}

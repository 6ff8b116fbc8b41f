package org.idm.io.json;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.api.Covariance;

/** The keys under which results hold the covariances of one fit. */
public final class CovarianceJson {
    private static final String KEY = "covariance";

    private CovarianceJson() {}

    public static List<Covariance> read(Json model) {
        return Stream.concat(
                        model.find(KEY).map(CovarianceJson::one).stream(),
                        Stream.of("pfs", "os")
                                .flatMap(curve ->
                                        model
                                                .find(KEY + "_" + curve)
                                                .map(json -> one(json).ofCurve(curve))
                                                .stream()))
                .toList();
    }

    private static Covariance one(Json json) {
        List<String> parameters =
                json.get("parameters").items().stream().map(Json::text).toList();
        List<Covariance.Scale> scales =
                json.get("scales").items().stream().map(CovarianceJson::scale).toList();
        double[][] matrix = json.get("matrix").items().stream()
                .map(row -> row.items().stream().mapToDouble(Json::number).toArray())
                .toArray(double[][]::new);
        return json.naming(() -> Covariance.of(parameters, scales, matrix));
    }

    private static Covariance.Scale scale(Json json) {
        return Arrays.stream(Covariance.Scale.values())
                .filter(scale -> scale.label().equals(json.text()))
                .findFirst()
                .orElseThrow(() -> json.wrong("must be identity, log or logit"));
    }

    public static Map<String, Object> members(List<Covariance> covariances) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (Covariance covariance : covariances) {
            Map<String, Object> one = new LinkedHashMap<>();
            one.put("parameters", covariance.parameters());
            one.put(
                    "scales",
                    covariance.scales().stream().map(Covariance.Scale::label).toList());
            one.put(
                    "matrix",
                    Arrays.stream(covariance.matrix())
                            .map(row -> Arrays.stream(row).boxed().toList())
                            .toList());
            members.put(KEY + covariance.curve().map(curve -> "_" + curve).orElse(""), one);
        }
        return members;
    }
}

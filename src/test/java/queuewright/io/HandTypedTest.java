package queuewright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.Models;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

/** Single quotes stand for double ones here. */
class HandTypedTest {
    private static final String CLEAN = """
            {'format': 1, 'description': 'see http://a, # not /* this */,]',
             'classes': [{'name': 'é', 'population': 2}],
             'nodes': [{'name': 'CPU', 'discipline': 'lcfs-pr', 'service': {'é': 0.5}, 'flipped': true}],
             'solver': {'seed': 7, 'precision': 0.5}}
            """;

    private static Reading read(String text) {
        return ModelFiles.parse(text.replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "{'format'|// a 'note'¶{ # another¶/* and¶ more */ 'format'",
                "2}]|2,}, /* last */ ]",
                "{'format': 1|\ufeff{'format':\u00a0'1.0'",
                "'lcfs-pr'|' LCFS_PR'",
                "'population': 2|'population': '2'",
                "true|'True'",
                "true|TRUE",
                "'precision': 0.5|'precision': .5",
                "'seed': 7|'seed': ' 7 '",
                "{'é'|{'e\u0301'"
            })
    void givesTheSameModelAsACleanFile(String clean, String typed) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            Reading reading =
                    read(CLEAN.replace(clean, typed).replace('¶', '\n').replace("\n", lineEnd));
            assertThat(reading.faults()).isEmpty();
            assertThat(reading.model()).isPresent().isEqualTo(read(CLEAN).model());
            assertThat(reading.hasComments()).isEqualTo(typed.contains("/*"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "{/*¶*/ 'nodes': [¶{'nme': 1}]}|line 3: Node 1",
                "{name: 'a'}|column 2: `name` is no number",
                "{“name”: 1}|straight and double",
                "{'parameters': {'a': 0,5}}|decimals with a point",
                "{'parameters': {'a': 1/3}}|an expression must stand in double quotes",
                "{'nodes': [,]}|a comma or a bracket too many",
                "{'name': 'a¶}|line 1, column 10: a text in quotes is not closed",
                "{} /* a|never closed",
                "{'format': 1e999999999}|whole number"
            })
    void namesTheSlip(String text, String words) {
        assertThat(read(text.replace('¶', '\r')).messages(List.of())).anyMatch(message -> message.contains(words));
    }

    @ParameterizedTest
    @ValueSource(strings = {"λ₁", "скорость", "到着率", "معدل", "दर_सेवा", "می\u200cشود", "𝜇", "İı"})
    void aNameInAnyScriptServesAsAParameter(String name) {
        Model model =
                read("{'parameters': {'X': 3}, 'classes': [{'name': 'X', 'arrivalRate': 'X - 1'}], 'nodes': [{'name': 'X', 'service': '1/X'}]}"
                                .replace("X", name))
                        .model()
                        .orElseThrow();
        Result result = Outcome.of(model, Request.of(model.solver()), Budget.THOROUGH)
                .answer()
                .orElseThrow();
        assertThat(Models.at(result, "centers/" + name + "/jobs")).isCloseTo(2, within(1e-12));
    }

    @Test
    void ownsToAGuessedEncoding(@TempDir Path folder) throws IOException {
        Reading reading = ModelFiles.read(Files.write(
                folder.resolve("a.json"), "{\"name\": \"Größe\"}".getBytes(Charset.forName("windows-1252"))));
        assertThat(reading.model()).hasValue(Model.EMPTY.withName("Größe"));
        assertThat(reading.warnings()).singleElement().asString().contains("Windows-1252");
    }
}

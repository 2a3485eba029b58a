package queuewright.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.q;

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
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

/** Tables are written on one line here, with ¶ between their rows. */
class DemandTableTest {
    private static final String CLEAN = """
            {"classes": [{"name": "Browse", "population": 1200}, {"name": "Order", "population": 10}],
             "nodes": [{"name": "Think time", "type": "delay", "service": {"Browse": 5, "Order": 20}},
                       {"name": "Café", "discipline": "ps", "service": {"Browse": 0.0125, "Order": 0.02}},
                       {"name": "Store", "service": {"Order": 1.25}}]}""";

    private static Reading read(String table) {
        return ModelFiles.parsePasted(table.replace('¶', '\n'));
    }

    private static Model model(String table) {
        Reading reading = read(table);
        assertThat(reading.messages(List.of())).isEmpty();
        return reading.model().orElseThrow();
    }

    private static double at(Model model, String path) {
        Result result = Outcome.of(model, Request.of(model.solver()), Budget.THOROUGH)
                .answer()
                .orElseThrow();
        return Models.at(result, path);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Center,Browse,Order¶Café,0.0125,0.02¶Store,,1.25¶Population,1200,10¶Think time,5,20",
                "Shop¶¶STATION;Browse (ms);Order (ms);¶Café;12,5;20;¶;;;¶Store;-;1.250;¶USERS;1.200;10;¶THINK TIME (S);5;20;",
                "sep=,¶Exported by,Ann¶Rows,4¶,Browse,Order¶Café,12.5 ms,20 ms¶Store,0,1.25 s¶Total,12.5,1270¶N,\"1,200\",10¶Z,5 s,20 s",
                "Service demands in ms¶\tBrowse\tOrder\tNotes¶Cafe\u0301\t12.5\t20\tnew¶Store\t\t1 250¶Users\t1200\t10¶Think (s)\t5\t20",
                "Center,Browse,Order¶,ms,s¶Café,12.5,0.02¶Store,,1.25¶Population,1200,10¶Think time [s],5,20",
                "Center,Unit,Browse,Order¶Café,ms,12.5,20¶Store,s,,1.25¶Population,,1200,10¶Think time,s,5,20",
                "Class,Population,Think time (s),Café (ms),Store (s)¶Browse,1200,5,12.5,¶Order,10,20,20,1.25",
                "Center,Class,Demand,Users,Think time¶Café,Browse,0.0125,1200,5¶,Order,0.02,10,20¶Store,order,1.25,10,20",
                ",Browse,Order¶Café,0.0125,0.02¶Store,,1.25¶¶Class,Population,Think time¶Browse,1200,5¶Order,10,20",
                ",Demand (ms),¶Center,Browse,Order¶Café,12.5,20¶Store,,1250¶Population,1200,10¶Think time (s),5,20",
                "| Center | Browse | Order |¶|---|---|---|¶| Café | 0.0125 | 0.02 |¶| Store | | 1.25 |¶| Users | 1200 | 10 |¶| Think | 5 | 20 |",
                "Gerät;Browse;Order¶Café;0,0125;0,02¶Store;;1,25¶Summe;0,0125;1,27¶Benutzer;1200;10¶Denkzeit;5;20",
                "center,demand_Browse,demand_Order,utilization¶Café,0.0125,0.02,40%¶Store,,1.25,7%¶terminals,1200,10¶think_time,5,20"
            })
    void everyShapeGivesTheCleanModel(String table) {
        assertThat(model(table).essence())
                .isEqualTo(ModelFiles.parse(CLEAN).model().orElseThrow().essence());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aFileOfAnyEncodingIsForeignAndNamedAfterItself(String charset, @TempDir Path folder) throws IOException {
        byte[] bytes = "Center;Time (µs)\r\nCafé;2,5\r\nUsers;3\r\n".getBytes(Charset.forName(charset));
        Reading reading = ModelFiles.read(Files.write(folder.resolve("Plan.CSV"), bytes));
        Model model = reading.model().orElseThrow();
        assertThat(reading.isForeign()).isTrue();
        assertThat(reading.warnings()).hasSize(charset.startsWith("UTF") ? 0 : 1);
        assertThat(model.name()).isEqualTo("Plan");
        assertThat(model.nodes()).containsExactly(Models.queue("Café", 2.5e-6));
    }

    /** Demands of 0.1 and 0.2 with two jobs: X = (0.1 + 0.2) / (0.1² + 0.1 × 0.2 + 0.2²). */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "CPU,0.1¶Disk,0.2¶Users,2",
                "Users,2¶Device,Visits,Service time (ms)¶CPU,10,10¶Disk,8,25",
                "Device,Visits,Demand¶CPU,10,0.1¶Disk,8,0.2¶Population,2",
                "Name\tServers\tTime (s)\tVisits\tDemand (s)¶CPU\t1\t0.01\t10\t0.1¶Disk\t1\t0.025\t8\t0.2¶Users\t2",
                "Station,CPU,Disk¶Type,queue,queue¶Visits,10,8¶Service time,0.01,0.025¶Users,2",
                "CPU,Disk,Users¶0.1,0.2,2",
                "Device,V,S,m¶CPU,10,0.01,1¶Disk,8,0.025,1¶N,2",
                "Station,Service rate (1/s)¶CPU,10¶Disk,5¶Virtual users,2",
                "Center,jobs ¶CPU,100¶Disk,200¶Population size,2¶All times are in milliseconds.",
                "Center,Demand¶CPU,100¶Disk,200¶Users,2¶Unit,ms",
                ",Center,Demand¶0,CPU,0.1¶4,Disk,0.2¶7,Population,2",
                "\"\",\"Center\",\"jobs\"¶\"1\",\"CPU\",0.1¶\"2\",\"Disk\",0.2¶\"3\",\"Users\",2",
                "Center Demand¶1 CPU 0.1¶2 Disk 0.2¶3 Users 2",
                "Pos,Center,jobs¶1,CPU,0.1¶2,Disk,0.2¶3,Users,2",
                "Center,Demand¶CPU,0.1¶CPU subtotal,0.1¶Disk,0.2¶Subtotal (I/O),0.2¶Grand total,0.3¶Total users,2",
                "Center,Demand¶All devices,0.3¶CPU,0.1¶Disk,0.2¶Users,2",
                "Class,CPU,Disk,Sum of both,Users¶jobs,0.1,0.2,0.3,2",
                "Center,Demand¶Y,0.1¶Z,0.2¶Population,2",
                "Center,Demand¶CPU,0.1¶Z,0.2¶Population,2¶Think time,0",
                "Center,Type,Demand¶Price,queue,0.1¶Z,queue,0.2¶Population,,2",
                "Center,Demand¶CPU,0.1¶Customers,0.2¶Population,2",
                "Center,Demand¶CPU,0:00:00.1¶Disk,200ms¶Population,2",
                "Service times¶,jobs¶CPU,0.01¶Disk,0.025¶Users,2¶Visits¶,jobs¶CPU,10¶Disk,8",
                "Center,jobs,,idle,¶,Visits,Time,Visits,Time¶CPU,10,0.01,1,1¶Disk,8,0.025,1,1¶Users,2,,0"
            })
    void visitsTimesAndDemandsAgree(String table) {
        assertThat(at(model(table), "system/jobs/throughput")).isCloseTo(0.3 / 0.07, within(1e-9));
    }

    @Test
    void anOpenClassAtTwoServersIsMM2() {
        Model model = model("Center,Servers,Demand (min)¶Desk,2,4¶Arrivals per hour,,15");
        assertThat(model.timeUnit()).isEqualTo(TimeUnit.MIN);
        assertThat(at(model, "system/jobs/responseTime")).isCloseTo(4 / (1 - 0.25), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Center,Demand¶Desk,0:05:00",
                "Center,Demand¶Desk,5m",
                "Center,Demand (mm:ss)¶Desk,5:00",
                "Center,Demand (h:mm)¶Desk,0:05"
            })
    void readsTimesAsClocksShowThem(String table) {
        Model model = model(table);
        assertThat(at(model, "system/jobs/responseTime") * model.timeUnit().seconds())
                .isCloseTo(300, within(1e-9));
    }

    @Test
    void onlyThinkingIsLeftOutOfTheResponseTime() {
        String table = "Center,Type,Demand¶Network,delay,2¶CPU,queue,1¶Population,,1";
        assertThat(at(model(table), "system/jobs/responseTime")).isCloseTo(3, within(1e-9));
        assertThat(at(model(table + "¶Users,delay,7"), "system/jobs/responseTime"))
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void aBareTableGetsAPopulationToVary() {
        Model model = model("Center,Demand¶CPU,0.1¶Disk,0.2");
        assertThat(model.parameters()).containsEntry("N", q(1));
        assertThat(at(model, "system/jobs/responseTime")).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void theSampleOpensWithoutAssumptionsAndObeysTheUtilizationLaw() {
        Reading reading = ModelFiles.read(Path.of("samples", "web-shop-demands.csv"));
        assertThat(reading.warnings()).isEmpty();
        Model model = reading.model().orElseThrow();
        Model few = model.withClasses(model.classes().stream()
                .map(each -> each.withPopulation(q(each.name().equals("Order") ? 1 : 0)))
                .toList());
        assertThat(at(few, "system/Order/responseTime")).isCloseTo(0.975, within(1e-9));
        assertThat(at(few, "centers/Application/utilization")).isCloseTo(0.110 / 4 / 10.975, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Center,Demand¶CPU,1                                  | no population or arrival rate
            ,A,B¶X,1,2¶Y,3,4                                     | The rows were read as centers
            X,1,2¶Y,3,4                                          | no header
            Center,A,B¶X,1,2¶Users,1,1                           | processor sharing was assumed
            Center,Demand (ms)¶X,1¶Users,1¶Think time,5          | `5` has no unit of its own, and was read in ms
            Center,Demand,Cost¶X,1,900                           | cannot use: `Cost`
            Center,Demand,Age¶X,1,9                              | cannot use: `Age`
            Center,Demand (cs)¶X,1                               | no unit that is known
            Center,A¶X,1¶Population,1¶Growth,2                   | follow the classes' own numbers: Growth
            Center,Demand¶X,1¶Y,                                 | no numbers: `Y`
            Center,A¶X,1¶Y,2¶W,5¶Disks,7                         | `Disks` is the sum of Y and W
            Machine,Browse¶X,1                                   | `Browse` was read as a heading
            Center,Visits,Time,Demand¶X,2,3,7                    | not visits × service time
            Center,Demand¶Terminals,9¶X,1¶Population,4           | read as a delay
            """)
    void saysWhatItAssumed(String table, String words) {
        assertThat(read(table).warnings()).anyMatch(warning -> warning.contains(words));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Center,Demand                                        | no demands
            Center,Demand¶CPU,1¶Disk,#DIV/0!                     | line 3, column 2: `#DIV/0!` is not a number
            Center,Demand¶CPU,0,5¶Disk,0,25                      | `5` has no heading
            Center,Demand¶CPU,-1                                 | cannot be `-1`
            Center,Demand¶CPU,1¶cpu,2                            | second demand at CPU; the first is at line 2
            Center,Demand¶CPU,1¶,2                               | no center's name
            Center,Type,Demand¶CPU,fast,1                        | no type of center
            Center,Visits,A¶CPU,2,1                              | a demand or the time of one visit
            Center,Demand (ms)¶CPU,1¶Arrival rate,5              | needs a unit
            Center,A (ms),B (s),C¶CPU,1,1,1                      | no unit, and the other times have several
            Center,Demand¶CPU,1¶Terminals,20                     | their number or their think time
            Center,A,B¶CPU,1,1¶Users,5,                          | `B` has no population
            Users,5¶Center,A,B¶CPU,1,1                           | each class or of all together
            Center,A¶CPU,1¶Users,5¶Arrival rate,2                | both a population and an arrival rate
            Center,Demand¶CPU,40%                                | does not fit
            A,B¶1,2¶3,4                                          | centers' names
            Center,A,B¶X,1,2¶Y,3,5¶Razem,4,7                     | line 4, column 1: `Razem` is the sum of X and Y
            Center,Demand¶CPU,1¶Disk total,3                     | `Disk total` is not the sum
            Center,Demand¶CPU,1¶I/O subtotal,3                   | `I/O subtotal` is not the sum
            Center,Demand (mm:ss)¶Desk,05:30:00                  | taken minutes and seconds for hours
            Center,Demand¶CPU,1¶Z,2¶Net,4¶Population,3           | `Z` could be a center, or the think time
            Center,Demand¶CPU,1¶Z,2¶Population,3                 | `Z` could be a center, or the think time
            Center,Demand¶Web,1¶Customers,2¶Orders,4             | `Customers` could be a center, or the population
            Center,Demand¶Web,0.1¶Customers,0.2                  | `Customers` could be a center, or the population
            Center,Demand¶Web,1¶Price,2¶Orders,4                 | `Price` could be a center
            Center,Demand¶Desk,5:30                              | hours and minutes, or minutes and seconds
            Center,Unit,Demand¶CPU,ms,1¶Disk,mz,2                | `mz` is no unit
            """)
    void namesTheCauseOfARefusal(String table, String words) {
        assertThat(read(table).messages(List.of())).singleElement().asString().contains(words);
    }
}

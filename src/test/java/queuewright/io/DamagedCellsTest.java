package queuewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.io.reading.Reading;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.units.TimeUnit;
import queuewright.study.fit.TimeColumns;
import queuewright.teach.explain.MeasurementReader;
import queuewright.teach.explain.Measurements;

/**
 * One rule for all readers: with any one cell damaged, a table gives the same result, or is refused with that cell.
 * Tables are written with ¶ between their rows.
 */
class DamagedCellsTest {
    /** What spreadsheets and programs leave in a cell of any kind. */
    private static final List<String> ERRORS =
            List.of("#DIV/0!", "#REF!", "#N/A", "Err:502", "###", "n/a", "NA", "NaN", "?", "1-May", "O.1", "0..1");

    /** These could be names, so they damage only numbers. */
    private static final List<String> NO_NUMBERS = List.of("<0.1", "~5", "1-2", "=B2*2", "12 apples", "unknown");

    private final Random random = new Random(15);

    private interface Reader {
        Object read(String text) throws TextFault;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Center,Demand¶CPU,0.1¶Disk,0.2¶Net,0.05¶Population,3",
                "Center,Demand¶Server,0.1¶Population,3",
                "Center,Browse¶Web,0.1¶Store,0.2¶Arrival rate,3",
                "Machine,Browse¶Lathe,0.1¶Mill,0.2¶Users,3",
                ",Browse¶Web,0.1¶Store,0.2¶Users,3",
                "CPU,0.1¶Store,0.2¶Users,2",
                "CPU,Disk,Users¶0.1,0.2,2",
                ",Center,Demand¶0,CPU,0.1¶1,Disk,0.2¶2,Population,3",
                "Center,Demand¶CPU,0.1¶Disk,0.2¶Net,0.05¶I/O subtotal,0.25¶Total,0.35¶N,3¶Z,5",
                "Shop¶Center,Type,Servers,Browse (ms),Order (ms),Notes¶Web,ps,2,12,20,new¶Pay,delay,,,800,¶Population,,,300,20,¶Think time (s),,,8,10,",
                "Demands in ms¶Exported by,Ann¶¶Center,Browse,Order¶Web,12,20¶Store,,125¶Users,12,10",
                "Users,2¶Device,Visits,Service time (ms)¶CPU,10,10¶Disk,8,25",
                "Center,Browse,Order¶,ms,s¶Web,12.5,0.02¶Store,,1.25¶Population,12,10",
                "Center,Demand¶,ms¶Web,12.5¶Store,7¶Population,12",
                "Center,Unit,Browse,Order¶Web,ms,12.5,20¶Store,s,,1.25¶Population,,12,10¶Think time,s,5,20",
                "Class,Population,Think time (s),Web (ms),Store (s)¶Browse,12,5,12.5,¶Order,10,20,20,1.25",
                "Center,Class,Demand,Users¶Web,Browse,0.0125,12¶,Order,0.02,10¶Store,Order,1.25,10",
                ",Browse,Order¶Web,0.0125,0.02¶Store,,1.25¶¶Class,Population,Think time¶Browse,12,5¶Order,10,20",
                ",Demand (ms),¶Center,Browse,Order¶Web,12.5,20¶Store,,1250¶Population,12,10",
                "Station,CPU,Disk¶Type,queue,queue¶Visits,10,8¶Service time,0.01,0.025¶Users,2",
                "Service times¶,jobs¶CPU,0.01¶Disk,0.025¶Users,2¶Visits¶,jobs¶CPU,10¶Disk,8",
                "Center,Demand¶CPU,100¶Disk,200¶Users,2¶All times are in milliseconds.",
                "Center,Demand¶CPU,100¶Disk,200¶Users,2¶Unit,ms"
            })
    void aTableOfDemands(String table) throws TextFault {
        damageEachCell(table, text -> {
            Reading reading = ModelFiles.parsePasted(text);
            return reading.model()
                    .orElseThrow(() -> new TextFault(String.join(" ", reading.messages(List.of()))))
                    .essence();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time (ms)¶500¶2000¶1250¶40",
                "Bytes,Service time (ms)¶900,500¶400,2000¶700,1250¶800,40",
                "Bytes,Checkout¶900,0.5¶400,2¶700,1.25¶800,0.04",
                "Job,Time (ms)¶job a,500¶job b,2000¶job c,1250¶job d,40¶job e,10¶Total,3800",
                "Times in ms¶¶Row,Duration¶1,500¶2,2000¶3,1250¶4,40",
                "Job,Time¶,ms¶a,500¶b,2000¶c,1250",
                "Job,Time,Unit¶a,500,ms¶b,2,s¶c,1250,ms",
                ",duration¶0,0:00:05¶3,0:02:00¶4,1:00:00",
                "timestamp,endpoint,status,duration_ms¶2026-12-01T09:00:00Z,/a,404,500¶2026-12-01T09:00:01Z,/b,200,2000¶2026-12-01T09:00:07Z,/a,200,1250",
                "timeStamp,elapsed,label,responseCode,Latency¶1796115599281,500,home,200,9¶1796115601713,2000,home,200,7¶1796115603717,1250,cart,500,8",
                "timestamp,status¶2026-12-01 09:00:00,200¶2026-12-01 09:00:02,200¶2026-12-01 09:00:07,404¶2026-12-01 09:00:08,200",
                "ts,path¶1796115599,/a¶1796115601,/b¶1796115607,/a¶1796115608,/a",
                "Time (min),Count¶1,3¶2,5¶4,1¶8,2"
            })
    void aLogOfTimes(String table) throws TextFault {
        damageEachCell(table, text -> {
            TimeColumns choices = TimeColumns.in(TextTable.parse(text), TimeUnit.S);
            return Arrays.toString(choices.clear()
                    .orElseThrow(() -> new TextFault(choices.doubt()))
                    .read()
                    .values());
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Interval,30 min¶Completions,5400¶Users,20¶Think time,5 s¶¶Center,Busy time,Completions,Servers¶CPU,540 s,54000,1¶Disk,1296 s,32400,2",
                "Interval (s),1800¶Completions,5400¶Center,Utilization¶CPU,30%¶Disk 1,72%¶Total,102%"
            })
    void measurementsOfASystem(String table) throws TextFault {
        damageEachCell(table, text -> {
            Measurements measured = MeasurementReader.read(text);
            assertThat(measured.devices()).extracting(Measurements.Device::name).doesNotContain("Total");
            return List.of(measured.totals(), measured.devices());
        });
    }

    private void damageEachCell(String table, Reader reader) throws TextFault {
        List<String[]> rows = Arrays.stream(table.split("¶", -1))
                .map(row -> row.split(",", -1))
                .toList();
        Object clean = reader.read(text(rows, ","));
        List<String> misread = new ArrayList<>();
        for (int line = 0; line < rows.size(); line++) {
            String[] row = rows.get(line);
            for (int column = 0; column < row.length; column++) {
                String good = row[column];
                for (String damage : good.isEmpty() ? List.<String>of() : damages(good)) {
                    row[column] = damage;
                    String text = text(rows, List.of(",", ";", "\t").get(random.nextInt(3)));
                    String place = "line " + (line + 1) + ", column " + (column + 1) + ":";
                    try {
                        if (!reader.read(text).equals(clean)) {
                            misread.add(place + " " + damage + " changes the result");
                        }
                    } catch (TextFault fault) {
                        String message = String.valueOf(fault.getMessage());
                        if (!message.contains(place) || !message.contains("`" + damage + "`")) {
                            misread.add(place + " " + damage + " gives " + message);
                        }
                    }
                }
                row[column] = good;
            }
        }
        assertThat(misread).isEmpty();
    }

    private List<String> damages(String good) {
        List<String> damages = new ArrayList<>(ERRORS);
        if (Character.isDigit(good.charAt(0))) {
            damages.addAll(NO_NUMBERS);
            int slip = random.nextInt(good.length());
            damages.add(good.substring(0, slip) + "Olox".charAt(random.nextInt(4)) + good.substring(slip + 1));
        }
        return damages;
    }

    private static String text(List<String[]> rows, String separator) {
        return rows.stream().map(row -> String.join(separator, row)).collect(Collectors.joining("\n"));
    }
}

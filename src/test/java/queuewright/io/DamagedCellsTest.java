package queuewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.io.text.TextFault;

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

package queuewright.io.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** The meanings that a row's or column's heading can have, each with the words that signal it, in lower case and without accents. */
public enum Role {
    /** A center's or a class's own name. */
    NAME("(?!)"),
    CENTERS("((service|queueing) )?(cent(er|re|ro)|station|device|resource|node|queue|component|tier)s?( name)?"
            + "|name|server|host|nom|nome|nombre|gerat|ressource|stazione|estacion|recurso|dispositivo"),
    CLASSES(
            "((job|customer) )?(class|classes|workloads?|transactions?|chain)( name| type)?|(job|request) type|klasse|classe|clase"),
    DEMAND("(service )?demands?|d ?[ki]|bedarf|bedienbedarf|demande|demanda|domanda"),
    SERVICE("((mean|average|avg) )?(service )?times?( per visit)?|service|s ?[ki]|bedienzeit|temps de service"
            + "|tiempo de servicio|tempo di servizio"),
    SERVICE_RATE("service rates?|mu|μ|bedienrate"),
    VISITS("(number of )?visits|v ?[ki]|visit (count|ratio)s?|besuche|visites|visitas|visite"),
    SERVERS("((number|no|num) (of )?)?(servers|cores|cpus|processors)|serveurs|servidores|serventi|bediener"),
    KIND("((cent(er|re)|station|node|queue) )?(type|kind|discipline)|scheduling|typ|tipo"),
    POPULATION(
            "((number|no|num) (of )?|concurrent |active |virtual |total )?(users|customers|jobs|clients)|(number|no|num) (of )?terminals"
                    + "|populations?( size)?|user count|concurrency|vusers|n|mpl|benutzer|nutzer|utilisateurs|usuarios|utenti|poblacion|popolazione"),
    RATE("(arrival|request|transaction) rates?|arrivals|rate|lambda|λ|ankunftsrate|taux d arrivee|tasa de llegadas?"),
    THROUGHPUT("throughput|durchsatz|debit"),
    THINK("((mean|average|avg|user) )?think(ing)?( ?times?)?|z|denkzeit|temps de reflexion"),
    UNIT("(time )?units?|einheit|unite|unidad"),
    /** Sums and remarks, which are passed over in silence. */
    TOTAL("(grand |sub ?)?totals?( (service )?(demand|time)s?)?|sum|summe|gesamt|somme|suma|totale|σ"),
    REMARK("notes?|comments?|remarks?|description|id|no|nr|unnamed 0"),
    /** What the model works out itself, or has no place for in a table. */
    UNUSED(
            "(.* )?(utili[sz]ation|util|(response|residence|waiting|cycle) times?|queue length|(sub ?)?total)|(sub ?)?total .*"
                    + "|average|mean|max|maximum|min|minimum|bottleneck|d ?max"
                    + "|priority|mix|share|weight|sla|slo|target|costs?|price|capacity|instances|replicas");

    private final Pattern words;

    Role(String words) {
        this.words = Pattern.compile(words);
    }

    /** Of a heading's words, without their unit. */
    public static Role ofWords(String words) {
        return of(Label.key(words));
    }

    static Role of(String key) {
        return Arrays.stream(values())
                .filter(role -> role.words.matcher(key).matches())
                .findFirst()
                .orElse(NAME);
    }

    boolean headsNames() {
        return this == CENTERS || this == CLASSES;
    }

    /** It is given for a class at a center. */
    boolean isMeasure() {
        return this == DEMAND || this == SERVICE || this == SERVICE_RATE || this == VISITS;
    }

    boolean isRate() {
        return this == RATE || this == THROUGHPUT || this == SERVICE_RATE;
    }

    boolean isOfCenter() {
        return this == SERVERS || this == KIND;
    }

    boolean isOfClass() {
        return this == POPULATION || this == RATE || this == THROUGHPUT || this == THINK;
    }

    String noun() {
        return switch (this) {
            case NAME -> "time";
            case SERVICE -> "service time";
            case VISITS, SERVERS -> "number of " + name().toLowerCase(Locale.ROOT);
            case SERVICE_RATE -> "service rate";
            case RATE -> "arrival rate";
            case THINK -> "think time";
            default -> name().toLowerCase(Locale.ROOT);
        };
    }
}

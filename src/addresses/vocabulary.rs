//! The words of addresses in English, French, German, Spanish and Portuguese, in lower case and without accents.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Each line holds the spellings of one kind of street. Words that share an abbreviation share a line.
const STREET_TYPES: &[&str] = &[
    "street st str strasse strase straat saint sainte ste sankt sint",
    "road rd",
    "avenue av ave aven avenida avda avd avinguda",
    "boulevard bd bld blvd boul bvd blv bulevar",
    "drive dr drv doctor docteur doktor doutor doutora doctora dra",
    "lane ln laan",
    "court ct crt",
    "close cl calle c cll carrer",
    "crescent cres cresc",
    "terrace ter terr tce terrasse",
    "gardens gdns gdn",
    "grove gr grv",
    "square sq sqr",
    "place pl platz plaza plz pza placa piazza plein",
    "highway hwy",
    "parkway pkwy pky",
    "parade pde",
    "circle cir",
    "trail trl",
    "way wy",
    "rue r rua",
    "route rte rt ruta",
    "chemin ch che chem",
    "impasse imp",
    "allee all allees alley aly",
    "quai qu",
    "cours crs",
    "passage pass psg pasaje pje psje",
    "faubourg fg fbg",
    "promenade prom",
    "montee mte",
    "sentier sent",
    "lotissement lot",
    "gasse g",
    "weg wg",
    "chaussee chs chee chau",
    "paseo p po pso passeig pg",
    "camino cno cmno caminho cam",
    "carretera ctra carr",
    "carrera cra kr cr",
    "ronda rda",
    "glorieta gta",
    "rambla rbla",
    "travessa tv trav travesia trva",
    "praca pc pca pr prc",
    "largo lg lgo",
    "alameda al alam",
    "estrada estr est",
    "rodovia rod",
    "calcada cc calc calzada calz",
    "urbanizacion urb urbanizacao",
];

/// The same for the other words that are often cut short.
const TITLES_AND_DIRECTIONS: &[&str] = &[
    "north n nord norte nth",
    "south s sud sur sul sth san sao santo santa sto sta",
    "east e este leste",
    "west w ouest oeste o",
    "northeast ne",
    "northwest nw",
    "southeast se",
    "southwest sw",
    "mount mt mont",
    "fort ft",
    "great gt",
    "grand gd grande gde",
    "upper upr",
    "lower lwr",
    "general gen gal gral",
    "marechal mal mariscal",
    "president pres pdt presidente pte",
    "professor prof professeur profesor professora pfr",
    "commandant cdt comandante cmte",
    "coronel cel cnel colonel",
    "engenheiro eng ingeniero ing",
    "senhora sra senora",
    "nuestra ntra nossa nsa",
    "burgermeister buergermeister bgm",
    "padre pe",
    "junior jr",
];

/// German and Dutch write these as the end of the name's last word.
pub(super) const JOINED_TYPES: [&str; 11] =
    ["strasse", "strase", "straat", "str", "platz", "pl", "gasse", "allee", "weg", "laan", "plein"];

/// In order, from one.
const ORDINALS: &[&str] = &[
    "first premier premiere ier primero primera primeiro primeira",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
    "eleventh",
    "twelfth",
];

pub(super) const ORDINAL_ENDINGS: &str = "st nd rd th er re ere eme e o";
/// Often left out of a name.
pub(super) const PARTICLES: &str = "the of de du des d la le les l del el los las da do dos das dom dona don y et and";
/// In the name of a town, what follows these only tells it from its namesakes.
pub(super) const TOWN_QUALIFIERS: &str = "am an im in bei ob sur sous en les upon on under de del da do";
pub(super) const NUMBER_SIGNS: &str = "no n nr nro num numero number nummer hausnummer hnr";
/// After a house number, each stands for its first letter.
pub(super) const LATIN_SUFFIXES: &str = "bis ter quater";
/// A number next to one of these is a floor.
pub(super) const FLOORS: &str = "floor fl flr level etage etg og ug stock stockwerk obergeschoss piso planta andar";
/// A number after one of these is not the house.
pub(super) const FLATS: &str = "flat apartment apt unit suite ste room rm door box appartement appt app porte \
    escalier esc wohnung whg we top tur tuer stiege zimmer aufgang puerta pta escalera apto apartamento depto dpto \
    oficina local sala loja fracao bte boite bus cedex";
/// The words after one of these name a person or a building.
pub(super) const CARE_OF: &str = "co attn chez bei zhd hd building bldg block batiment bat residence res immeuble \
    haus gebaude gebaeude halle tor edificio edif bloque portal bloco torre lote";
/// Say where in the building, and need no number.
pub(super) const INDOORS: &str = "ground basement rear front back side entrance upstairs downstairs left right \
    rdc rez chaussee gauche droite fond cour eg dg erdgeschoss dachgeschoss parterre souterrain hinterhaus \
    vorderhaus seitenflugel hinterhof hof eingang links rechts mitte bajo bajos atico entresuelo izquierda izq izda \
    derecha dcha der interior esquerdo esq direito dto dir frente fundos tras cave terreo first second third";

pub(super) fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// What all the spellings of a word have in common.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    StreetType(char),
    Title(char),
    Ordinal(usize),
}

/// Symbols come from Unicode's area for private use, so that no name holds one.
const FIRST_SYMBOL: u32 = 0xe000;

pub(super) fn is_symbol(letter: char) -> bool {
    (FIRST_SYMBOL..FIRST_SYMBOL + 0x100).contains(&u32::from(letter))
}

pub(super) fn meaning(word: &str) -> Option<Meaning> {
    static MEANINGS: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
        let symbols = || (FIRST_SYMBOL..).filter_map(char::from_u32);
        let types = STREET_TYPES.iter().zip(symbols().map(Meaning::StreetType));
        let titles = TITLES_AND_DIRECTIONS.iter().zip(symbols().skip(STREET_TYPES.len()).map(Meaning::Title));
        let ordinals = ORDINALS.iter().zip((1..).map(Meaning::Ordinal));
        let lines = types.chain(titles).chain(ordinals);
        lines.flat_map(|(line, meaning)| line.split(' ').map(move |word| (word, meaning))).collect()
    });
    MEANINGS.get(word).copied()
}

//! The words of headers and cells in English, French, German, Spanish and Portuguese, in lower case
//! and without accents. Commas part the phrases, whose words may come in any order.

use super::role::{Measure, Purpose, Role, Unit};

/// Each role's phrases, best first. Those of the first list say what a column is whatever else its
/// header holds. Those of the second count if the cells bear them out, and for less among words
/// that are not [`FILLERS`].
#[rustfmt::skip]
pub(super) const ROLES: &[(Role, &str, &str)] = &[
    (Role::Id, "",
        "id, identifier, identifiant, identificador, kennung, ref, reference, referenz, referencia, code, codigo, cod, \
         no, nr, num, number, nummer, numero, nro, n, key, uuid, plate, registration, immatriculation, kennzeichen, \
         matricula, placa"),
    (Role::Name, "",
        "name, nom, nombre, nome, bezeichnung, raison sociale, razon social, razao social, company, firma, societe, \
         entreprise, empresa, enseigne, label, libelle, title, recipient, consignee, destinataire, empfanger, \
         destinatario, customer, client, kunde, cliente, passenger, passager, fahrgast, pasajero, passageiro, vehicle, \
         vehicule, fahrzeug, vehiculo, veiculo, viatura, truck, camion, van, vehicle type, vehicule type, \
         fahrzeug typ, vehiculo tipo, veiculo tipo, stop, arret, parada, paragem, location, place, site, lieu, \
         standort, lugar, local, store, shop, magasin, filiale, tienda, loja, node, point, order, commande, auftrag, \
         pedido, description"),
    (Role::Address, "",
        "address, adresse, anschrift, direccion, endereco, morada, domicilio, addr, street, strasse, str, rue, voie, \
         calle, rua, logradouro, street name, strassen name, nom rue, nom voie, nombre calle, nome rua, address line"),
    (Role::HouseNumber, "",
        "house number, house no, hausnummer, haus nr, hnr, street number, street no, building number, numero rue, \
         n rue, numero voie, n voie, numero calle, numero exterior, numero porta, n porta"),
    (Role::Postcode, "",
        "postcode, post code, postal code, zip, zip code, plz, postleitzahl, cp, codigo postal, cod postal, cep, postal"),
    (Role::Town, "",
        "city, town, ville, commune, localite, ort, stadt, wohnort, ciudad, localidad, poblacion, municipio, cidade, \
         localidade, concelho, locality, suburb, village, city name, town name"),
    (Role::Day, "", "date, day, service date, route date, weekday, jour, datum, tag, wochentag, fecha, dia, data"),
    (Role::Visit, "",
        "must be visited, active, actif, aktiv, activo, ativo, include, enabled, visit, status, statut, estado"),
    (Role::Type, "",
        "type, typ, tipo, kind, art, role, category, categorie, kategorie, categoria, nature, action, operation, \
         activity, is depot, depot, deposito, lager"),
    (Role::Latitude, "latitude, lat, latitud, breitengrad, lattitude, geographische breite, geografische breite",
        "breite"),
    (Role::Longitude, "longitude, lon, lng, longitud, langengrad, laengengrad, longtitude, geographische lange, \
         geografische lange",
        "long, lange, laenge"),
    (Role::Position, "",
        "lat lon, lat lng, lat long, latitude longitude, latitud longitud, coordinates, coords, coordonnees, \
         koordinaten, coordenadas, gps, position, geolocation, location, geometry, wkt, ubicacion, localizacao"),
    (Role::X, "x coord, x coordinate, easting, rechtswert, ostwert", "x, abscisse"),
    (Role::Y, "y coord, y coordinate, northing, hochwert, nordwert", "y, ordonnee"),
    (Role::Demand, "demand, demande, demanda, bedarf, nachfrage",
        "demands, load, quantity, qty, quantite, qte, menge, cantidad, quantidade, qtd, qtde, charge, chargement, \
         ladung, carga, weight, poids, gewicht, peso, masse, passengers, passagers, fahrgaste, pasajeros, passageiros, \
         pax, persons, personnes, personen, personas, pessoas, seats, pallets, palettes, paletten, palets, pales, \
         paletes, parcels, packages, colis, pakete, kolli, paquetes, bultos, pacotes, volumes, boxes, cases, crates, \
         cartons, caisses, kisten, cajas, caixas, units, unites, einheiten, unidades, pieces, items, stuck, stuckzahl, \
         anzahl, \
         passenger count, pallet count, parcel count, package count, box count, case count, item count, students, pupils, \
         riders, eleves, schuler, alumnos, alunos, bins, bags, volume, volumen, cube, cubagem, size, amount, delivery, livraison, lieferung, entrega, q"),
    (Role::Returns, "",
        "returns, return, retours, retour, retouren, retoure, reprise, reprises, rucknahme, ruckgabe, leergut, \
         devolucion, devoluciones, devolucao, devolucoes, empties, backhaul, pickup, pick up, collection, collect, \
         collecte, enlevement, ramasse, abholung, abhol, recogida, recolha, coleta"),
    (Role::Earliest,
        "earliest, ready time, window start, window open, window from, window begin, tw start, plus tot, fruhestens, \
         fruehestens, fruheste, fruhester, frueheste, mas temprano, mas temprana, mais cedo, not before",
        "ready, start, starts, from, open, opens, opening, begin, early, after, service start, debut, ouverture, de, \
         partir, apres, von, ab, beginn, anfang, offnung, offnet, inicio, inicial, desde, apertura, abre, abertura, \
         das, min, minimum, mini, minima, tw a, tw 1, \
         open from, pickup time, ready date, start date, e, a"),
    (Role::Latest,
        "latest, due time, window end, window close, window to, tw end, plus tard, spatestens, spaetestens, spateste, \
         spatester, spaeteste, mas tarde, mas tardia, mais tarde, not after",
        "due, due date, deadline, end, ends, to, until, till, by, close, closes, closing, finish, late, before, \
         service end, fin, fermeture, jusqu, avant, limite, echeance, bis, ende, schluss, schliesst, final, hasta, \
         cierre, cierra, fim, ate, termino, fecho, fechamento, max, maximum, maxi, maxima, tw b, tw 2, \
         open until, open to, dropoff time, end date, a, l, b"),
    (Role::Window, "",
        "window, windows, tw, slot, hours, opening hours, shift, working hours, creneau, fenetre, plage, horaires, \
         horaire, heures ouverture, zeitfenster, fenster, offnungszeiten, offnungszeit, oeffnungszeiten, schicht, \
         ventana, franja, horario, turno, janela, from to, von bis, time, heure, zeit, hora"),
    (Role::Service,
        "service time, service duration, temps service, duree service, standzeit, service zeit, tiempo servicio, \
         tempo servico, tempo atendimento, dwell, unloading time, unload time, handling time",
        "service, svc, duration, stop time, visit time, time on site, unloading, unload, duree, temps arret, \
         temps sur place, dechargement, dauer, aufenthalt, entlade, ablade, halte zeit, stopp zeit, bedien, verweil, \
         service dauer, servicio, duracion, descarga, tiempo parada, atencion, servico, duracao, atendimento, \
         tempo parada, tempo paragem"),
    (Role::MoreWindows, "more windows", "other windows, further windows"),
    (Role::Setup, "",
        "setup, setup time, set up time, parking time, temps stationnement, temps preparation, rust zeit, ruestzeit, \
         park zeit, tiempo aparcamiento, tiempo preparacion, tempo estacionamento, tempo preparacao"),
    (Role::Release, "",
        "release, release time, released, goods ready, ready at depot, mise disposition, freigabe, freigabe zeit, \
         bereitstellung, liberacion, liberacao"),
    (Role::MostLate, "",
        "most late, max late, max lateness, maximum lateness, allowed lateness, max delay, late tolerance, retard max, \
         retard tolere, max verspatung, retraso max, retraso maximo, atraso max, atraso maximo"),
    (Role::LatenessCost, "",
        "lateness cost, late cost, late penalty, lateness penalty, cout retard, verspatungskosten, coste retraso, \
         custo atraso"),
    (Role::Skills, "",
        "skills, skill, features, equipment, capabilities, qualifications, requirements, competences, competence, \
         equipement, equipements, fahigkeiten, qualifikation, qualifikationen, ausstattung, habilidades, competencias, \
         requisitos, equipamiento, equipamento"),
    (Role::AssignedVehicle, "",
        "assigned vehicle, assigned to, assigned, fixed vehicle, vehicule affecte, vehicule impose, affectation, \
         zugewiesenes fahrzeug, festes fahrzeug, vehiculo asignado, veiculo atribuido, vehicle, vehicule, fahrzeug, \
         vehiculo, veiculo, viatura, truck"),
    (Role::UsualVehicle, "",
        "usual vehicle, usual driver, regular driver, preferred driver, preferred vehicle, chauffeur habituel, \
         stammfahrer, conductor habitual, motorista habitual"),
    (Role::ChangeCost, "", "change cost"),
    (Role::Drivers, "",
        "drivers, driver, driver name, chauffeur, conducteur, nom chauffeur, fahrer, fahrer name, conductor, \
         nombre conductor, motorista, nome motorista"),
    (Role::Off, "", "off today, day off, off, absent, unavailable, indisponible, abwesend, ausente"),
    (Role::Priority, "",
        "priority, prio, priorite, prioritat, prioritaet, prioridad, prioridade, priority level, urgency, urgent, \
         urgence, dringlichkeit, urgencia"),
    (Role::Prize, "", "prize, skip penalty, unserved penalty, drop penalty, profit"),
    (Role::LongestDriving, "",
        "longest driving, max driving time, maximum driving time, max driving, max drive time, max travel time, \
         conduite max, max lenkzeit, lenkzeit, conduccion max, conduccion maxima, conducao max, conducao maxima"),
    (Role::HourlyCost, "",
        "hourly cost, cost hour, hourly rate, hourly wage, cout horaire, cout heure, taux horaire, stundensatz, \
         stundenlohn, kosten stunde, coste hora, costo hora, custo hora"),
    (Role::OvertimeAfter, "",
        "overtime after, overtime start, heures sup apres, uberstunden ab, horas extra desde, horas extras apos"),
    (Role::OvertimeCost, "",
        "overtime cost, overtime rate, overtime cost hour, cout heures sup, uberstunden kosten, uberstundensatz, \
         coste hora extra, custo hora extra"),
    (Role::DrivingCost, "", "driving cost"),
    (Role::TaskCost, "", "task cost"),
    (Role::SpeedFactor, "speed factor, facteur vitesse, geschwindigkeitsfaktor, factor velocidad, fator velocidade", ""),
    (Role::Breaks, "", "breaks"),
    (Role::ReloadDepots, "", "reload depots, reload depot, reload at"),
    (Role::ReloadTime, "",
        "reload time, reloading time, reload duration, temps rechargement, nachlade zeit, tiempo recarga, tempo recarga"),
    (Role::MostReloads, "", "most reloads, max reloads, reloads, rechargements, nachladungen, recargas"),
    (Role::Profile, "", "profile, profil, perfil, road profile, routing profile, mode"),
    (Role::VehicleHeight, "", "vehicle height, hauteur vehicule, fahrzeug hohe, altura vehiculo, altura veiculo"),
    (Role::VehicleWidth, "", "vehicle width, largeur vehicule, fahrzeug breite, ancho vehiculo, largura veiculo"),
    (Role::VehicleLength, "", "vehicle length, longueur vehicule, fahrzeug lange, largo vehiculo, comprimento veiculo"),
    (Role::LadenWeight, "laden weight, gross vehicle weight, gvw, gvwr, ptac, zgg, zulassiges gesamt gewicht, mma, pbt",
        ""),
    (Role::Matrix, "", "matrix"),
    (Role::Pair, "", "pair, paire, paar, par, pareja, request, shipment, sendung, envio, ride, trip, course, auftrag"),
    (Role::PickupId, "", "pickup id, pickup index, pickup sibling, picked up at, partner, paired with, sibling"),
    (Role::DeliveryId, "", "delivery index, delivery sibling, deliver to, dropoff id"),
    (Role::PairLoad, "", "pair load"),
    (Role::LongestRide, "longest ride, max ride, maximum ride, ride limit",
        "duree max trajet, temps max trajet, max fahrzeit, maximale fahrzeit, max fahrt, tiempo max viaje, \
         tiempo maximo viaje, tempo max viagem, tempo maximo viagem"),
    (Role::Count, "",
        "vehicle count, vehicles, vehicules, nombre vehicules, fahrzeuge, anzahl fahrzeuge, vehiculos, veiculos, \
         viaturas, trucks, vans, fleet size"),
    (Role::Capacity, "capacity, capacite, kapazitat, kapazitaet, capacidad, capacidade, payload, nutzlast, zuladung, \
         charge utile, carga util",
        "cap, max load, max weight, maximum load, charge max, poids max, max gewicht, carga max, carga maxima"),
    (Role::FixedCost, "fixed cost, cout fixe, fix kosten, fixe kosten, coste fijo, costo fijo, custo fixo",
        "cost per day, daily cost, cost per vehicle"),
    (Role::DistanceCost, "distance cost, variable cost, cout variable, variable kosten, coste variable, \
         costo variable, custo variavel",
        "cost km, cout km, kosten km, coste km, costo km, custo km, cost mile, var cost"),
    (Role::LongestDuration, "",
        "longest duration, max duration, maximum duration, max route duration, max route time, max time, max hours, \
         max working time, duree max, duree maximale, max dauer, maximale dauer, max arbeitszeit, max tour dauer, \
         duracion max, duracion maxima, duracao max, duracao maxima"),
    (Role::MostStops, "",
        "most stops, max stops, maximum stops, stop limit, max tasks, max jobs, max drops, arrets max, max stopps, max paradas"),
    (Role::LongestDistance, "",
        "longest distance, max distance, maximum distance, max route distance, max km, range, distance maximale, \
         autonomie, reichweite, max strecke, max distanz, distancia max, distancia maxima, autonomia"),
    (Role::StartDepot, "",
        "start depot, depot, home depot, base, home, start location, warehouse, depot depart, depart, entrepot, lager, \
         standort, start lager, deposito, almacen, origen, armazem, origem, start"),
    (Role::EndDepot, "",
        "end depot, end location, return depot, depot arrivee, depot retour, arrivee, ziel, ziel depot, end lager, \
         deposito final, destino, end"),
    (Role::Speed, "speed, velocity, vitesse, geschwindigkeit, velocidad, velocidade", ""),
    (Role::Rounding, "", "rounding"),
    (Role::From, "", "from, origin, source, de, depart, origine, von, start, desde, origen, origem"),
    (Role::To, "", "to, destination, target, dest, vers, a, arrivee, nach, ziel, hasta, destino, para"),
    (Role::Distance, "distance, distanz, entfernung, strecke, distancia", "dist, length, km, meters, metres, miles"),
    (Role::Time, "duration, duree, dauer, fahrzeit, duracion, duracao, time, temps, zeit, tiempo, tempo",
        "minutes, min, seconds"),
];

/// On a sheet of vehicles or settings, these count vehicles.
pub(super) const COUNTS: &str = "count, number, quantity, qty, available, nombre, nb, quantite, anzahl, cantidad, \
    numero, quantidade, disponibles, num";

/// There, these name a type of vehicle.
pub(super) const MODELS: &str = "type, typ, tipo, model, modele, modell, modelo";

/// Words that add nothing to a header's meaning.
pub(super) const FILLERS: &str = "the of per in at for de du des d la le l au a en par der die pro je im del el \
    por da do dos em customer customers cust client clients kunde kunden kd cliente clientes stop stops stopp arret \
    parada paragem order orders commande commandee auftrag auftrags bestell pedido pedida encomenda job task visit \
    visite visita node location loc site place point punto ponto store shop delivery deliver deliveries livraison \
    livrer livree liefer lieferung anlieferung entrega drop dropoff off destination dest ziel destino pickup pick up \
    origin depot warehouse entrepot lager deposito almacen armazem vehicle vehicule fahrzeug vehiculo veiculo truck \
    gps geo wgs 84 deg degrees decimal dd coord coords coordinate coordonnee koordinate coordenada pos position \
    number no nr num nb nombre numero n id full shipping ship needed required requis requises requeridas requeridos benotigte and et und y e das los las";
/// The same, in the header of a time or a duration.
pub(super) const TIME_FILLERS: &str = "time heure temps horaire zeit uhrzeit uhr hora horaria horario tiempo tempo \
    window tw slot fenetre creneau plage zeitfenster fenster offnungszeit ventana franja janela shift schicht turno \
    work working arbeits arrival ankunft llegada chegada available preferred allowed driver hh mm ss local";
/// The same, in the header of any number.
pub(super) const AMOUNT_FILLERS: &str = "total totale gesamt gross net brut brutto netto bruto required requested \
    planned estimated est expected average avg moyenne media default value count quantity qty quantite menge \
    cantidad quantidade m3 eur usd amount estimado estimada estime estimee previsto prevista prevu geschatzt geplant \
    scheduled programada programado prevue";

/// Beside a word that they do not know, these say too little to be a load.
pub(super) const VAGUE_LOADS: &str = "load charge chargement ladung carga size amount units unites einheiten unidades \
    items cases delivery livraison lieferung entrega q cap pickup pick collection collect return retour";
/// With one of these, such a word names a truckload and does not measure it.
pub(super) const IDENTIFIERS: &str = "id no nr n num number numero nummer code codigo ref";
/// What a load may be measured by.
#[rustfmt::skip]
pub(super) const MEASURES: &[(Measure, &str)] = &[
    (Measure::Weight, "weight poids gewicht peso masse payload nutzlast"),
    (Measure::Volume, "volume volumen cube cubagem"),
    (Measure::Pallets, "pallets pallet palettes paletten palets pales paletes"),
    (Measure::Parcels, "parcels parcel packages package box case colis pakete kolli paquetes bultos pacotes volumes boxes cases crates cartons \
        caisses kisten cajas caixas"),
    (Measure::Passengers, "passengers passagers fahrgaste pasajeros passageiros pax persons personnes personen personas \
        pessoas seats passenger students pupils riders eleves schuler alumnos alunos"),
    (Measure::Quantity, "quantity qty quantite qte menge cantidad quantidade qtd qtde pieces stuck stuckzahl anzahl"),
];
/// With one of these, the header of a time or a duration is about a break.
pub(super) const BREAK: &str = "break breaks lunch pause pausen mittagspause dejeuner descanso pausa almuerzo almoco \
    intervalo";
/// Each priority that words may give. The sum of those served counts, so each is worth several of the one before.
#[rustfmt::skip]
pub(super) const PRIORITIES: [(f64, &str); 4] = [
    (0.0, "low l p3 p4 basse faible niedrig gering baja baixa"),
    (1.0, "normal medium standard m p2 normale moyenne mittel media"),
    (10.0, "high h p1 important haute elevee hoch wichtig alta"),
    (100.0, "critical urgent highest veryhigh c p0 critique urgente kritisch dringend sehrhoch critica muyalta"),
];
/// A header with one of these is about something else than its other words suggest.
pub(super) const OTHER_SUBJECTS: &str = "price prix preis precio preco cost costs cout kosten coste costo custo tax vat \
    tva mwst iva fee rate tarif discount payment paid invoice facture facturation rechnung rechnungs factura fatura \
    billing bill sales revenue refunded phone tel telephone telefon telefono telefone mobile fax email mail web ip mac \
    url created creation updated modified erstellt actual real eta sent received completed delivered previous last \
    birth expiry product produit produkt producto produto article artikel item sku unit unitaire unitario each stock \
    file user status level type code travel driving drive transit lead trajet fahrt viaje viagem waiting wait \
    accuracy error score percent country state";
/// The numbers under one of these are no load, time or position, whatever else the header says.
pub(super) const NO_MEASURES: &str = "price prix preis precio preco cost costs cout kosten coste costo custo tax vat \
    fee rate payment paid invoice sales revenue refunded eur usd phone tel id no code type status";
/// The date under one of these is not the day of the visit.
pub(super) const ORDER_WORDS: &str = "order commande bestell auftrag auftrags pedido encomenda";
pub(super) const COUNTING_WORDS: &str = "count num nb";
pub(super) const TIME_WORDS: &str = "time temps zeit tiempo tempo minutes minuten minutos mins";
/// By which cells are known for addresses. German streets end in the last few.
pub(super) const STREET_WORDS: &str = "street st road rd avenue ave av lane drive way place square boulevard blvd bd \
    rue chemin route impasse quai calle avenida avda plaza paseo carrera rua travessa praca largo estrada";
/// Beside a street, a header of one of these is over the number of the house.
pub(super) const BARE_NUMBER: &str = "no nr n num numero nro number nummer";
pub(super) const STREET_ENDINGS: [&str; 6] = ["strasse", "str", "weg", "platz", "gasse", "allee"];

/// A header with one of these words, or with a word that holds one of the stems, is over phone numbers.
pub(super) const PHONE: &str =
    "tel tlf telf tfno mobile mob mobil cell gsm portable handy movil celular telemovel whatsapp";
pub(super) const PHONE_STEMS: [&str; 5] = ["phone", "telefon", "rufnummer", "handyn", "mobiln"];

/// Words that say which end of a trip a column is about.
pub(super) const PICKUP_SIDE: &str = "pickup pick origin from start source depart origine enlevement ramasse prise \
    collecte abhol abholung von origen recogida origem coleta recolha store restaurant merchant seller";
pub(super) const DROP_SIDE: &str = "dropoff drop delivery destination dest to end arrivee livraison depose ziel nach \
    liefer lieferung destino entrega";

pub(super) const DEPOT: &str = "depot depots warehouse hub base dc hq garage entrepot lager zentrallager \
    hauptlager betriebshof deposito depositos almacen bodega cedis armazem garagem cd";
/// Those of [`DEPOT`] that a customer may well be called.
pub(super) const DEPOT_OR_SHOP: &str = "garage garagem bodega almacen armazem base hub";
pub(super) const CUSTOMER: &str = "customer c stop client kunde k cliente order job visit parada paragem";
pub(super) const VEHICLE: &str = "vehicle vehicule fahrzeug vehiculo veiculo viatura truck camion van";
pub(super) const NAMES_CUSTOMER: &str = "customer cust client kunde kunden cliente stop location";
pub(super) const PICKUP: &str = "pickup pick p collection collect return backhaul enlevement ramasse collecte retour \
    abholung retoure recogida coleta recolha";
pub(super) const DELIVERY: &str =
    "delivery deliver dropoff drop linehaul livraison depose lieferung zustellung entrega";
pub(super) const YES: &str = "1 true yes y x oui vrai ja wahr si verdadero sim verdadeiro";
pub(super) const NO: &str = "0 false no n non faux nein falsch falso nao";
/// What a cell says of a row that is not to be planned.
pub(super) const LEFT_OUT: &str = "don t visit, do not visit, skip, cancelled, canceled, inactive, annule, annulee, \
    inactif, storniert, inaktiv, cancelado, cancelada, anulado, anulada, inactivo, inativo";
pub(super) const TOTAL: &str = "total totals subtotal sum totaux somme summe gesamt gesamtsumme zwischensumme totales \
    suma totais soma";
pub(super) const DATE: &str = "date day jour datum tag fecha dia data";
/// From Monday.
#[rustfmt::skip]
pub(super) const WEEKDAYS: [&str; 7] = [
    "monday mon lundi lun montag mo lunes segunda seg",
    "tuesday tue tues mardi mar dienstag di martes terca ter",
    "wednesday wed mercredi mer mittwoch mi miercoles mie quarta qua",
    "thursday thu thur thurs jeudi jeu donnerstag do jueves jue quinta qui",
    "friday fri vendredi ven freitag fr viernes vie sexta sex",
    "saturday sat samedi sam samstag sa sabado sab",
    "sunday sun dimanche dim sonntag so domingo dom",
];
/// How the name of each month may start.
#[rustfmt::skip]
pub(super) const MONTHS: [&str; 12] = [
    "jan ene", "feb fev", "mar mrz maer", "apr avr abr", "may mai", "jun juin",
    "jul juil", "aug aou ago", "sep set", "oct okt out", "nov", "dec dez dic",
];
pub(super) const UNLIMITED: &str = "unlimited, any, inf, infinity, illimite, unbegrenzt, ilimitado, anytime, any time, \
    all day, nat, toute la journee, ganztagig, ganztags, todo el dia, dia todo";
pub(super) const OPEN_ROUTE: &str = "last stop, open, none, anywhere, dernier arret, ouvert, offen, abierto, aberto";

/// Words in the names of sheets and files.
#[rustfmt::skip]
pub(super) const SHEETS: &[(Purpose, &str)] = &[
    (Purpose::Times, "time times duration durations minutes min seconds temps duree durees zeit zeiten fahrzeit \
        fahrzeiten zeitmatrix dauer tiempo tiempos tempo tempos"),
    (Purpose::Distances, "distance distances dist km matrix matrice matriz distanz distanzen entfernung entfernungen \
        distanzmatrix entfernungsmatrix distancia distancias"),
    (Purpose::Stops, "stops customers orders deliveries places locations clients commandes livraisons kunden auftrage \
        lieferungen clientes pedidos entregas paradas"),
    (Purpose::Vehicles, "vehicles vehicle fleet trucks vans vehicules flotte camions fahrzeuge fuhrpark vehiculos \
        flota camiones veiculos frota viaturas"),
    (Purpose::Depots, "depot depots warehouse warehouses hubs entrepot entrepots lager deposito depositos almacen \
        almacenes armazem armazens"),
    (Purpose::Settings, "settings parameters params config options parametres reglages einstellungen parameter \
        parametros ajustes configuracion configuracao"),
];

pub(super) const UNITS: &[(Unit, &str)] = &[
    (Unit::KilometresAnHour, "kmh kph"),
    (Unit::MilesAnHour, "mph"),
    (Unit::ClockDigits, "hhmm"),
    (Unit::Seconds, "s sec secs second seconds secondes sek sekunden seg segundos"),
    (Unit::Minutes, "min mins mn minute minutes minuten minutos"),
    (Unit::Hours, "h hr hrs hour hours heures std stunden horas"),
    (Unit::Kilometres, "km kms kilometres kilometers kilometer kilometros quilometros"),
    (Unit::Metres, "m metres meters meter metros"),
    (Unit::Miles, "mi mile miles"),
    (Unit::Kilograms, "kg kgs kilo kilos kilograms kilogramm"),
    (Unit::Tonnes, "t ton tons tonnes tonnen toneladas"),
    (Unit::Grams, "g grams gramm grammes gramos gramas"),
    (Unit::CubicMetres, "m3 cbm"),
    (Unit::Litres, "l ltr litres liters litre liter litros"),
    (Unit::CubicFeet, "ft3 cuft cft"),
    (Unit::Pounds, "lb lbs pounds"),
];

/// Whether a list of single words holds this one.
pub(super) fn has(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

pub(super) fn has_any(list: &str, words: &[String]) -> bool {
    words.iter().any(|word| has(list, word))
}

/// Whether a list of phrases holds these words, in this order.
pub(super) fn has_phrase(list: &str, words: &[String]) -> bool {
    list.split(',').any(|phrase| phrase.split_whitespace().eq(words))
}

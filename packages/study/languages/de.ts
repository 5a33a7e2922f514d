import type { Language } from './en.js';

function some(labels: string[]): string {
  if (labels.length > 3) return `${labels.slice(0, 2).join(', ')} und ${labels.length - 2} weitere`;
  return new Intl.ListFormat('de').format(labels);
}

const withComma = (number: number | string): string => String(number).replace('.', ',');

const ABCHR_TASK = `Jeder Durchgang hat drei Tasten. **A** ist die Referenz. Entweder **B** oder **C** gleicht A; der andere Klang kann abweichen.

Finden Sie den abweichenden Klang und bewerten Sie ihn mit seinem Regler. Der andere Regler bleibt oben. Wenn Sie keinen Unterschied hören, raten Sie und bewegen Sie den Regler nur ein wenig.`;
const LISTEN_FREELY = 'Sie können jederzeit zwischen den Klängen wechseln und so oft hören, wie Sie möchten.';
const TELL = 'Bitte sagen Sie der Versuchsleitung Bescheid.';
const GOES_ON = `${TELL} Der Durchgang geht von selbst weiter, und Ihre Bewertungen bleiben erhalten.`;
const OTHER_BROWSER = 'Verwenden Sie eine aktuelle Version von Chrome, Edge, Firefox oder Safari.';

export const de: Language = {
  texts: {
    consent: `Wir laden Sie zu einem Hörversuch ein. Sie hören Klänge über Kopfhörer und bewerten sie auf diesem Tablet.

Die Teilnahme ist freiwillig. Sie können jederzeit ohne Angabe von Gründen aufhören. Wenn ein Klang unangenehm laut ist, setzen Sie den Kopfhörer ab und sagen Sie der Versuchsleitung Bescheid.

Ihre Bewertungen werden gespeichert und können ohne Ihren Namen veröffentlicht werden.`,
    testStart:
      'Das war die Übung. Ab jetzt zählen Ihre Bewertungen. Wenn etwas unklar ist, fragen Sie jetzt die Versuchsleitung.',
    break:
      'Setzen Sie den Kopfhörer ab und gönnen Sie Ihren Ohren einige Minuten Ruhe. Machen Sie weiter, wenn Sie bereit sind.',
    end: 'Alle Ihre Bewertungen sind gespeichert. Bitte geben Sie das Tablet der Versuchsleitung zurück.',
  },
  pairing: {
    title: 'Hörversuch',
    help: 'Scannen Sie den QR-Code auf dem Bildschirm der Versuchsleitung oder geben Sie den Code hier ein.',
    code: 'Kopplungscode',
    submit: 'Dieses Tablet koppeln',
    working: 'Wird gekoppelt …',
    refused:
      'Dieser Code ist falsch, verbraucht oder abgelaufen. Bitten Sie die Versuchsleitung um einen neuen.',
    tooMany: 'Es gab zu viele Versuche. Warten Sie eine Minute und versuchen Sie es dann erneut.',
    unreachable: 'Der Server antwortet nicht. Prüfen Sie das Netzwerk und versuchen Sie es erneut.',
    unpaired: 'Dieses Tablet ist nicht mehr gekoppelt. Die bisherigen Antworten sind gespeichert.',
    back: 'Zurück zur vorigen Sitzung',
    again: 'Für die nächste Person koppeln',
  },
  pause: {
    title: 'Der Versuch ist angehalten',
    text: 'Die Versuchsleitung hat den Versuch angehalten. Ihre Eingaben bleiben erhalten, und es geht hier weiter.',
  },
  remote: {
    welcome: (minutes: number) =>
      `Sie brauchen einen Kopfhörer, einen ruhigen Ort und etwa ${minutes} ${minutes === 1 ? 'Minute' : 'Minuten'}. Wenn Sie unterbrochen werden, öffnen Sie diesen Link im selben Browser noch einmal.`,
    start: 'Kopfhörer prüfen',
    joining: 'Wird gestartet…',
    retry: 'Erneut versuchen',
    full: 'Alle Plätze in diesem Versuch sind vergeben. Vielen Dank für Ihr Interesse.',
    closed: 'Die Teilnahme an diesem Versuch ist nicht mehr möglich. Vielen Dank für Ihr Interesse.',
    unknown: 'Unter diesem Link gibt es keinen Versuch. Prüfen Sie, ob Sie ihn vollständig kopiert haben.',
    consent: `Wir laden Sie zu einem Hörversuch ein. Sie hören Klänge über Kopfhörer und bewerten sie auf dieser Seite.

Die Teilnahme ist freiwillig. Sie können jederzeit ohne Angabe von Gründen aufhören. Wenn ein Klang unangenehm laut ist, setzen Sie den Kopfhörer ab und stellen Sie leiser.

Ihre Bewertungen werden gespeichert und können ohne Ihren Namen veröffentlicht werden.`,
    testStart: 'Das war die Übung. Ab jetzt zählen Ihre Bewertungen.',
    end: 'Alle Ihre Bewertungen sind gespeichert. Sie können diese Seite schließen.',
    declined: 'Das ist in Ordnung. Sie können diese Seite schließen.',
  },
  headphones: {
    title: 'Links und rechts',
    help: 'Setzen Sie den Kopfhörer auf und stellen Sie die Lautstärke niedrig ein. Spielen Sie den Klang ab, stellen Sie ihn gut hörbar ein und geben Sie an, wo er ist.',
    progress: (number: number, count: number) => `Klang ${number} von ${count}`,
    play: 'Klang abspielen',
    question: 'Wo ist der Klang?',
    sides: { left: 'Links', both: 'Mitte oder beide', right: 'Rechts' },
    swapped:
      'Links und rechts sind vertauscht. Setzen Sie den Kopfhörer andersherum auf und versuchen Sie es erneut.',
    mono: 'Beide Ohren scheinen dasselbe zu hören. Schalten Sie „Mono-Audio“ in den Einstellungen Ihres Geräts aus, prüfen Sie den Stecker und versuchen Sie es erneut.',
    wrong:
      'Nicht alle Antworten waren richtig. Prüfen Sie, ob beide Seiten des Kopfhörers funktionieren, und versuchen Sie es erneut.',
    passed: 'Links und rechts stimmen. Behalten Sie den Kopfhörer so auf.',
  },
  steps: {
    consent: { title: 'Ihre Einwilligung', action: 'Ich willige ein' },
    instructions: { title: 'Anleitung', action: 'Weiter' },
    'test-start': { title: 'Der Versuch beginnt', action: 'Versuch starten' },
    break: { title: 'Zeit für eine Pause', action: 'Weiter' },
    end: { title: 'Vielen Dank', action: null },
    declined: { title: 'Sie nehmen nicht teil', action: null },
  },
  page: { text: 'Bitte lesen Sie', questions: 'Einige Fragen', action: 'Weiter' },
  wait: (time) => `Weiter geht es in ${time}`,
  volume: {
    title: 'Lautstärke einstellen',
    help: 'Setzen Sie den Kopfhörer auf, stellen Sie Ihr Gerät leise und spielen Sie den Klang ab. Stellen Sie lauter, bis es angenehm ist, und lassen Sie die Lautstärke dann für den ganzen Versuch so.',
    play: 'Klang abspielen',
    listenFirst: 'Erst den Klang abspielen',
  },
  questions: {
    optional: 'freiwillig',
    several: 'Mehrere Antworten sind möglich.',
    whole: 'Eine ganze Zahl.',
    atLeast: (min) => `Mindestens ${withComma(min)}.`,
    atMost: (max) => `Höchstens ${withComma(max)}.`,
    identifying: 'Wird getrennt von Ihren Bewertungen gespeichert und erscheint nicht in den Ergebnissen.',
    faults: {
      missing: 'Bitte beantworten Sie diese Frage.',
      option: 'Bitte wählen Sie aus der Liste.',
      number: 'Bitte geben Sie eine passende Zahl ein.',
      email: 'Bitte geben Sie eine E-Mail-Adresse ein, etwa name@example.org.',
      text: 'Bitte kürzen Sie diesen Text.',
    },
  },
  decline: {
    done: 'Das ist in Ordnung. Bitte geben Sie das Tablet der Versuchsleitung zurück.',
    action: 'Ich willige nicht ein',
    question: 'Damit endet die Sitzung.',
    confirm: 'Sitzung beenden',
    cancel: 'Zurück',
  },
  states: {
    connecting: {
      title: 'Verbindung wird aufgebaut …',
      text: 'Wenn das lange dauert, sagen Sie bitte der Versuchsleitung Bescheid.',
    },
    lost: {
      title: 'Verbindung unterbrochen',
      text: 'Ihre Eingaben bleiben erhalten. Der Versuch geht von selbst weiter, sobald die Verbindung wieder steht.',
    },
    offline: { title: 'Warten auf die Tonanlage', text: GOES_ON },
    'no-tracker': { title: 'Warten auf den Headtracker', text: GOES_ON },
    loading: { title: 'Die Klänge werden vorbereitet …', text: 'Das dauert einen Moment.' },
    failed: { title: 'Die Klänge konnten nicht geladen werden', text: TELL },
    suspended: {
      title: 'Der Ton ist aus',
      text: 'Setzen Sie den Kopfhörer auf und schalten Sie dann den Ton ein. Ihre Bewertungen bleiben erhalten.',
      action: 'Ton einschalten',
    },
    'no-sensors': {
      title: 'Die Bewegungssensoren senden nichts',
      text: 'Schalten Sie „Sensoren“ aus, um den Kopf mit dem Finger zu drehen. Ihre Bewertungen bleiben erhalten.',
    },
    'other-tab': {
      title: 'Der Ton läuft in einem anderen Tab',
      text: 'Schließen Sie jenen Tab, dann übernimmt dieser.',
    },
    broken: {
      title: 'Der Ton ist in diesem Browser ausgefallen',
      text: 'Laden Sie die Seite neu. Ihre Eingaben bleiben erhalten.',
    },
    'secure-context': {
      title: 'Unter dieser Adresse gibt es keinen Ton',
      text: 'Ein Browser spielt diese Klänge nur unter einer Adresse ab, die mit https:// beginnt, oder unter localhost. Bitten Sie die Versuchsleitung darum.',
    },
    'audio-worklet': {
      title: 'Dieser Browser kann die Klänge nicht abspielen',
      text: `Ihm fehlt AudioWorklet. ${OTHER_BROWSER}`,
    },
    'wasm-simd': {
      title: 'Dieser Browser kann die Klänge nicht abspielen',
      text: `Ihm fehlt WebAssembly SIMD. ${OTHER_BROWSER}`,
    },
  },
  head: {
    label: 'Kopfrichtung',
    hint: 'Ziehen dreht',
    direction: (yawDeg) =>
      yawDeg === 0 ? 'Vorn' : `${Math.abs(yawDeg)}° ${yawDeg > 0 ? 'links' : 'rechts'}`,
    sensors: 'Sensoren',
    on: 'an',
    off: 'aus',
    refused: 'verweigert',
  },
  trial: {
    progress: (training, number, count) => `${training ? 'Übung' : 'Durchgang'} ${number} von ${count}`,
    progressUpTo: (number, count) => `Durchgang ${number} von höchstens ${count}`,
    silent: 'Kein Audiogerät. Bitte der Versuchsleitung melden.',
    opening: 'Hören Sie zunächst die Einleitung.',
    playsToEnd: 'Jeder Klang spielt bis zu seinem Ende.',
    play: (label) => `${label} abspielen`,
    heard: 'gehört',
    notHeard: 'noch nicht gehört',
    reference: 'Referenz',
    grade: (label) => `Bewertung für ${label}`,
    unrated: 'nicht bewertet',
    stop: 'Stopp',
    loop: 'Schleife',
    loopStart: 'Anfang der Schleife',
    loopEnd: 'Ende der Schleife',
    seconds: (timeS) => `${withComma(timeS.toFixed(1))} s`,
    calibrate: 'Kalibrieren',
    calibrateHint: 'Dabei nach vorn sehen',
    calibrated: 'Kalibriert: Diese Richtung ist jetzt vorn.',
    next: 'Weiter',
    saving: 'Wird gespeichert …',
    notSavedYet: 'Noch nicht gespeichert …',
    listenFirst: (labels) => `${some(labels)} anhören`,
  },
  abchr: {
    itu: {
      labels: [
        'Nicht wahrnehmbar',
        'Wahrnehmbar, aber nicht störend',
        'Leicht störend',
        'Störend',
        'Sehr störend',
      ],
      question: 'Weicht B oder C von A ab, und wie sehr beeinträchtigt das den Klang?',
      instructions: `${ABCHR_TASK}\n\nSie können jederzeit zwischen den Tasten wechseln und so oft hören, wie Sie möchten.`,
    },
    similarity: {
      labels: ['Identisch', '', '', '', 'Sehr verschieden'],
      question: 'Weicht B oder C von A ab, und wie stark?',
      instructions: `${ABCHR_TASK}\n\nJeder Durchgang spielt zuerst A, B, A, C. Danach können Sie so oft hören, wie Sie möchten. Ein Klang spielt immer bis zu seinem Ende.`,
    },
    hint: 'Entweder B oder C gleicht A. Bewerten Sie den anderen Klang.',
    gradeOne: 'Regler B oder C senken',
    grade: (grade) => withComma(grade.toFixed(1)),
    between: (percent, from, to) => `${percent} % des Wegs von ${from} bis ${to}`,
  },
  mushra: {
    labels: ['Exzellent', 'Gut', 'Ordentlich', 'Dürftig', 'Schlecht'],
    question: 'Wie gut ist jeder Klang im Vergleich zur Referenz?',
    instructions: (
      requireTopGrade,
    ) => `Jeder Durchgang hat eine **Referenz** und mehrere Klänge mit Buchstaben. Spielen Sie einen Klang ab und bewerten Sie ihn dann mit seinem Regler. Beurteilen Sie jeden Unterschied zur Referenz, den Sie hören.

Mindestens einer dieser Klänge ist die Referenz selbst${requireTopGrade ? '; geben Sie also mindestens einem von ihnen 100' : ''}.

Sie können jederzeit zwischen den Klängen wechseln, einen Ausschnitt in Schleife hören und so oft hören, wie Sie möchten.`,
    hint: 'Spielen Sie einen Klang ab und bewegen Sie dann seinen Regler.',
    playFirst: (label) => `Spielen Sie ${label} ab, um den Regler zu bewegen.`,
    gradeAll: (labels) => `${some(labels)} bewerten`,
    topGrade: 'Mindestens einmal 100 vergeben',
  },
  choice: {
    legend: 'Ihre Antwort',
    hint: 'Hören Sie zu und wählen Sie dann Ihre Antwort.',
    missing: 'Antwort wählen',
    key: 'wählen',
  },
  abx: {
    question: 'Gleicht X dem Klang A oder dem Klang B?',
    instructions: `Jeder Durchgang hat drei Tasten. **X** gleicht entweder **A** oder **B**. Finden Sie heraus, welchem von beiden. Wenn Sie keinen Unterschied hören, raten Sie.

${LISTEN_FREELY}`,
    answer: (label) => `X ist ${label}`,
  },
  paired: {
    question: (reference) =>
      reference ? 'Ist A oder B der Referenz ähnlicher?' : 'Gefällt Ihnen A oder B besser?',
    instructions: (reference, tie) =>
      `Jeder Durchgang hat ${reference ? 'eine **Referenz** und ' : ''}zwei Klänge, **A** und **B**. Hören Sie sie an und wählen Sie den Klang, auf den die Frage zutrifft. Wenn Sie sich nicht entscheiden können, ${tie ? `wählen Sie „${tie}“` : 'raten Sie'}.

${LISTEN_FREELY}`,
    tie: 'Unentschieden',
  },
  adaptive: {
    question: 'Welcher Klang weicht von den beiden anderen ab?',
    instructions: (free) =>
      `Jeder Durchgang hat drei Klänge, **A**, **B** und **C**. Zwei davon sind gleich. Wählen Sie den abweichenden. Oft wird er schwer zu erkennen sein; raten Sie dann.

${free ? LISTEN_FREELY : 'Jeder Durchgang spielt zuerst alle drei. Danach können Sie sie noch einmal hören. Ein Klang spielt immer bis zu seinem Ende.'}`,
    answer: (label) => `${label} weicht ab`,
  },
  scales: {
    sound: 'Klang',
    list: 'Skalen',
    open: (count) => (count > 1 ? `${count} Antworten fehlen` : 'Eine Antwort fehlt'),
    more: 'Unten geht es weiter',
  },
  category: {
    question: (several) => (several ? 'Wie bewerten Sie jeden Klang?' : 'Wie bewerten Sie diesen Klang?'),
    instructions: (reference) =>
      `Spielen Sie jeden Klang ab${reference ? ', vergleichen Sie ihn mit der **Referenz**' : ''} und wählen Sie die Kategorie, die am besten passt. Sie können so oft hören, wie Sie möchten.`,
  },
  attributes: {
    question: (reference) =>
      reference ? 'Wie weicht der Klang von der Referenz ab?' : 'Wie bewerten Sie diesen Klang?',
    instructions: (reference) =>
      `Spielen Sie den Klang ab${reference ? ', vergleichen Sie ihn mit der **Referenz**' : ''} und bewerten Sie ihn auf jeder Skala. ${reference ? 'Geben Sie an, wie der Klang von der Referenz abweicht, nicht umgekehrt. ' : ''}Sie können so oft hören, wie Sie möchten.`,
    hint: 'Hören Sie zu und stellen Sie dann jeden Regler ein.',
    grade: (grade, decimals) => withComma(grade.toFixed(decimals)).replace('-', '−'),
    difference: { label: 'Unterschied', low: 'keiner', high: 'sehr groß' },
    quality: { label: 'Qualität', low: 'sehr gering', high: 'sehr hoch' },
  },
  keys: {
    title: 'Tastatur',
    play: 'abspielen',
    grade: 'bewerten',
    top: 'nach oben',
    stop: 'Stopp',
    loop: 'Schleife',
    calibrate: 'kalibrieren',
    next: 'weiter',
    names: { space: 'Leertaste', enter: 'Eingabe', end: 'Ende', shift: (key) => `Umschalt+${key}` },
  },
  noReply: 'Das hat den Server nicht erreicht. Bitte versuchen Sie es erneut.',
  refusals: {
    invalid: `Das hat nicht geklappt. ${TELL}`,
    'wrong-step': 'Der Versuch ist schon weiter.',
    'not-ready': 'Die Tonanlage ist noch nicht bereit. Bitte versuchen Sie es erneut.',
    busy: 'Bitte warten Sie, bis der Klang zu Ende ist.',
    'not-heard': 'Bitte hören Sie zuerst jeden Klang an.',
    'grade-one': 'Bitte bewerten Sie entweder B oder C.',
    'grade-all': 'Bitte bewerten Sie jeden Klang.',
    'top-grade': 'Bitte geben Sie mindestens einem Klang 100.',
    'already-answered': 'Dafür liegt schon eine Antwort vor.',
    'too-early': 'Bitte warten Sie noch etwas.',
    paused: 'Der Versuch ist angehalten.',
    'not-saved': 'Das konnte nicht gespeichert werden. Bitte versuchen Sie es erneut.',
  },
};

import { fromAircraft } from '../attitude.js';
import { byLine, type SerialProtocol } from './protocol.js';

/** The factory's text record: 0, station, error letter or blank, then x, y, z, azimuth, elevation and roll. */
const models = {
  fastrak: { name: 'Fastrak', start: 'C', stop: 'c', header: 3, width: 7, field: /^ *[+-]?\d+\.\d\d$/ },
  patriot: { name: 'Patriot', start: 'C\r', stop: 'P', header: 4, width: 9, field: /^ *[+-]?\d+\.\d+ ?$/ },
};

export function polhemus(model: keyof typeof models, station = 1): SerialProtocol {
  const { name, start, stop, header, width, field } = models[model];
  const length = header + 6 * width;
  return {
    name: `Polhemus ${name}, station ${station},`,
    defaultBaud: 115200,
    start,
    stop,
    decoder(link) {
      let hasSeenStation = false;
      return byLine((line) => {
        const record = line.slice(-length);
        const [, from, error] = /^0([1-4]) *([A-Za-z]?) *$/.exec(record.slice(0, header)) ?? [];
        // Fields can touch, so they are cut by width.
        const fields = Array.from({ length: 6 }, (_, i) => record.slice(header + i * width).slice(0, width));
        if (!from || record.length < length || !fields.every((text) => field.test(text))) return;
        if (Number(from) !== station) {
          if (!hasSeenStation) link.complain(`Records come from station ${from}: try station=${from}.`);
          return;
        }
        hasSeenStation = true;
        if (error) return link.complain(`The tracker reports error "${error}": see its manual.`);
        const attitude = fromAircraft(fields.slice(3).map(Number));
        if (attitude) link.report(attitude);
      });
    },
  };
}

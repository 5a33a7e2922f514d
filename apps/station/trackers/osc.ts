import { fromBuffer, type OscMessageOutput, type OscPacketOutput } from 'osc-min';
import { InputError } from '#base';
import { LEVEL } from './attitude.js';
import { attitudeAfter, isQuaternion, type OscForm, presets } from './osc-forms.js';
import type { Spec } from './spec.js';
import type { OpenTracker } from './tracker.js';
import { listenUdp } from './udp.js';

export const oscPortOf = ({ preset }: Spec['options']): number => (preset ? presets[preset].port : 9000);

function formsOf({ preset, address, order }: Spec['options']): OscForm[] {
  if (preset && (address || order))
    throw new InputError('A preset has its own address and order.', 'Give either a preset or those two.');
  if (preset) return presets[preset].forms;
  const custom = { address: address ?? '/ypr', order: order ?? 'ypr' };
  return address ? [custom] : [{ address: '/yaw', order: 'y' }, custom];
}

export const openOsc: OpenTracker = async (spec, onAttitude) => {
  const { preset, unit, order = '' } = spec.options;
  const forms = formsOf(spec.options).map((each) => ({ ...each, unit: unit ?? each.unit }));
  let attitude = LEVEL;
  let form: OscForm | undefined;
  let obstacle: string | undefined;

  function read({ address, args }: OscMessageOutput): void {
    const values = args.map(({ value }) => (typeof value === 'number' ? value : NaN));
    const match = forms.find((each) => each.address === address);
    const next = match && attitudeAfter(match, values, attitude);
    if (next) {
      [attitude, form, obstacle] = [next, match, undefined];
      return onAttitude(next);
    }
    const shown = address.slice(0, 100).replace(/[^ -~]/g, '?');
    obstacle = match
      ? `The arguments of ${shown} do not fit order=${match.order}.`
      : `Messages came to ${shown}, which needs another preset or address.`;
  }

  const { place, close } = await listenUdp('OSC', spec, oscPortOf(spec.options), (packet) =>
    messagesIn(packet).forEach(read),
  );
  return {
    description: `OSC on ${place}, ${forms.map((each) => each.address).join(' or ')}.`,
    ignoresRoll: !preset && !isQuaternion(order),
    get form() {
      return form;
    },
    get obstacle() {
      return obstacle;
    },
    close,
  };
};

/** None for a garbled packet. A bundle's time tag is ignored: a pose is of use only at once. */
function messagesIn(bytes: Uint8Array): OscMessageOutput[] {
  const flatten = (packet: OscPacketOutput): OscMessageOutput[] =>
    packet.oscType === 'bundle' ? packet.elements.flatMap(flatten) : [packet];
  try {
    return flatten(fromBuffer(bytes));
  } catch {
    return [];
  }
}

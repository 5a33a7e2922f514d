import { setTimeout as delay } from 'node:timers/promises';
import { Random } from '#base';
import { until } from '../waiting.js';
import { audit } from './audit.js';
import { Listener, type Pace } from './listener.js';
import { PatientTablet } from './patient-tablet.js';
import { Relay } from './relay.js';
import { ServerProcess } from './server-process.js';
import { addCrowdStudy, takeSeat } from './study.js';

interface Scope {
  folder: string;
  defer(cleanUp: () => unknown): void;
}

interface Room {
  listener: Listener;
  tabletNetwork: Relay;
  stationNetwork: Relay;
  ended: Promise<void>;
}

const HURRIED: Pace = { pressMs: 40, heardMs: 5, partMs: 200, statusMs: 200 };
const ROOMS = 3;
/** About as long as storing an answer takes, so that kills fall before, within and after its transaction. */
const ANSWER_MS = 12;

/**
 * Three rooms of hurried, simulated listeners, and the faults that can befall them. The seed picks each fault's
 * victim and delay; where in its work that finds the server is up to the system's scheduler.
 */
export class TroubledLaboratory {
  private readonly rooms: Room[] = [];
  private isUp = true;

  private constructor(
    readonly dataFolder: string,
    public server: ServerProcess,
    private readonly scope: Scope,
    private readonly random: Random,
  ) {}

  static async open(scope: Scope, seed: number, trials: number): Promise<TroubledLaboratory> {
    const dataFolder = await addCrowdStudy(scope.folder, { trials, conditions: 2 });
    const server = await ServerProcess.start(dataFolder, scope.defer);
    const lab = new TroubledLaboratory(dataFolder, server, scope, new Random(seed, 'faults'));
    for (let room = 0; room < ROOMS; room++) await lab.openRoom(`${seed}/${room}`);
    return lab;
  }

  get listeners(): Listener[] {
    return this.rooms.map(({ listener }) => listener);
  }

  /** Half of the kills come just after an answer was sent, and half at any time. */
  async killServer(): Promise<void> {
    const isAimed = this.random.below(2) === 0;
    if (isAimed) await this.atNextAnswer(() => {});
    await delay(this.random.below(isAimed ? ANSWER_MS : 400));
    this.isUp = false;
    await this.server.kill();
    this.server = await ServerProcess.start(this.dataFolder, this.scope.defer);
    this.isUp = true;
  }

  async loseStation(): Promise<void> {
    await delay(this.random.below(200));
    this.anyRoom().stationNetwork.cut();
  }

  /** The answer or only its acknowledgement is lost, and the server takes the old connection for alive. */
  dropTablet(delivers: boolean): Promise<void> {
    return this.atNextAnswer(({ tabletNetwork }) => tabletNetwork.fade(100, delivers));
  }

  /** A second tablet sends other grades at the same moment. */
  async rivalTablet(): Promise<void> {
    const room = this.anyRoom();
    const rival = new PatientTablet(room.tabletNetwork.url, room.listener.seat.tabletToken);
    this.scope.defer(() => rival.close());
    await rival.viewWhen();
    await this.atNextAnswer(() => rival, room);
    await this.allGoOn();
    rival.close();
  }

  /** Resolves to what `meanwhile` does, which runs once an answer has been refused. */
  async fillDisk<T>(meanwhile?: () => Promise<T>): Promise<T | undefined> {
    const room = this.anyRoom();
    const { resent } = room.listener;
    await this.atNextAnswer(() => this.server.refuseWrites(true), room);
    await until('a refused answer', () => room.listener.resent > resent);
    await delay(this.random.below(300));
    const result = await meanwhile?.();
    this.server.refuseWrites(false);
    return result;
  }

  /** Resolves once each listener has had two more answers acknowledged, with no help from anyone. */
  async allGoOn(): Promise<void> {
    const counts = this.listeners.map(({ acknowledged }) => acknowledged.size);
    await until('every session to go on', () =>
      this.listeners.every(({ acknowledged }, i) => acknowledged.size > counts[i] + 1),
    );
  }

  /** Sends the listeners home, and returns all that is wrong. */
  async audit(): Promise<string[]> {
    for (const listener of this.listeners) listener.leave();
    await Promise.all(this.rooms.map(({ ended }) => ended));
    return audit(this.dataFolder, this.listeners);
  }

  private async openRoom(seed: string): Promise<void> {
    const port = () => (this.isUp ? this.server.address.port : null);
    const [tabletNetwork, stationNetwork] = [await Relay.open(port), await Relay.open(port)];
    const urls = { tablet: tabletNetwork.url, station: stationNetwork.url };
    const listener = new Listener(
      await takeSeat(this.server.experimenter, seed),
      urls,
      HURRIED,
      new Random(seed),
    );
    this.scope.defer(() => {
      for (const each of [listener, tabletNetwork, stationNetwork]) each.close();
    });
    this.rooms.push({ listener, tabletNetwork, stationNetwork, ended: listener.run() });
  }

  private anyRoom(): Room {
    return this.rooms[this.random.below(ROOMS)];
  }

  private atNextAnswer(act: (room: Room) => PatientTablet | void, room = this.anyRoom()): Promise<void> {
    return new Promise((resolve, reject) => {
      void room.ended.then(() => reject(new Error('A session ran out of trials.')));
      room.listener.beforeAnswer = () => {
        room.listener.beforeAnswer = () => {};
        resolve();
        return act(room);
      };
    });
  }
}

/** How much each of many senders may ask: `burst` at once, and from then on `perS` a second (a token bucket). */
export class Allowance {
  private readonly spent = new Map<string, { amount: number; atMs: number }>();
  private sweptMs = 0;

  constructor(
    private readonly burst: number,
    private readonly perS: number,
  ) {}

  take(sender: string, wanted = 1): boolean {
    const nowMs = performance.now();
    if (nowMs - this.sweptMs > (1000 * this.burst) / this.perS) {
      for (const each of this.spent.keys()) if (this.owedBy(each, nowMs) === 0) this.spent.delete(each);
      this.sweptMs = nowMs;
    }
    const amount = this.owedBy(sender, nowMs) + wanted;
    if (amount > this.burst) return false;
    this.spent.set(sender, { amount, atMs: nowMs });
    return true;
  }

  private owedBy(sender: string, nowMs: number): number {
    const { amount, atMs } = this.spent.get(sender) ?? { amount: 0, atMs: nowMs };
    return Math.max(0, amount - (this.perS * Math.max(0, nowMs - atMs)) / 1000);
  }
}

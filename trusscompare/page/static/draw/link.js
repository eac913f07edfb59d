// The line to the server. Gestures go one at a time, in the order in which they were made.
import { byId } from "../dom.js";
import { ask, hush, tell } from "./notices.js";

export class Link {
  /** @type {State} */
  state = JSON.parse(byId("state").textContent);
  stopped = false;
  /** How many gestures are not yet answered. */
  pending = 0;
  /** Called when the state has changed. */
  onChange = () => {};
  /** Called when only what is saved, or can be, has. */
  onStatus = () => {};
  /** @type {Promise<any>} */
  #queue = Promise.resolve();

  /** With the key that the page's own address has. @param {string} route */
  address = (route) => route + location.search;

  follow() {
    const changes = new EventSource(this.address("changes"));
    changes.addEventListener("error", () => this.#setStopped(true));
    changes.addEventListener("message", ({ data: version }) => {
      this.#setStopped(false);
      this.inTurn(async () => {
        if (version === this.state.version) return;
        const response = await fetch(this.address("state.json")).catch(() => null);
        if (response?.ok) this.#take(await response.json());
      });
    });
  }

  /** @param {boolean} stopped */
  #setStopped(stopped) {
    if (stopped === this.stopped) return;
    this.stopped = stopped;
    this.onStatus();
  }

  /** @param {State} state */
  #take(state) {
    this.state = state;
    this.onChange();
  }

  /** Once all that came before is done. @template T @param {() => T | Promise<T>} task @returns {Promise<T>} */
  inTurn(task) {
    const done = this.#queue.then(task);
    this.#queue = done.catch(reportError);
    return done;
  }

  /** When every gesture is answered, and whoever made it has dealt with the answer. */
  async idle() {
    do {
      await this.#queue;
      await new Promise((resolve) => setTimeout(resolve));
    } while (this.pending);
  }

  /** @returns {boolean} whether the browser allowed it */
  openReport = () => Boolean(open(this.address("report.pdf"), "_blank"));

  /** @param {Gesture} gesture @returns {Promise<Reply>} */
  async post(gesture) {
    const body = JSON.stringify({ seen: this.state.draft.revision, ...gesture });
    const headers = { "Content-Type": "application/json" };
    try {
      const response = await fetch(this.address("edit"), { method: "POST", headers, body });
      return response.ok ? await response.json() : { refused: await response.text() };
    } catch {
      this.#setStopped(true);
      return { refused: "That was not saved, since the server has stopped." };
    }
  }

  /**
   * Make a gesture, and say what came of it. It is worked out only when its turn comes, so that a quick click finds
   * what the one before it made. A question is put to the user, and the promise then waits for the answer.
   * @param {() => Gesture | null} make
   * @param {{then?: (reply: Reply) => void}} options  `then` comes before the next gesture's turn
   * @returns {Promise<Reply>}
   */
  async send(make, { then = () => {} } = {}) {
    hush();
    let gesture;
    this.pending += 1;
    this.onStatus();
    /** @type {Reply} */
    const reply = await this.inTurn(async () => {
      try {
        gesture = make();
        const answer = gesture ? await this.post(gesture) : {};
        if (answer.state) this.#take(answer.state);
        then(answer);
        return answer;
      } finally {
        this.pending -= 1;
        this.onStatus();
      }
    });
    if (reply.notes?.length) tell([...new Set(reply.notes)].join(" "));
    if (reply.refused) tell(reply.refused, "refusal");
    const answer = reply.question && (await ask(reply.question, reply.answers));
    if (!answer) return reply;
    gesture.answer = [...(gesture.answer ?? []), answer];
    return this.send(() => gesture, { then });
  }
}

import type { Context } from 'hono';
import { deleteCookie, setCookie } from 'hono/cookie';
import { parse } from 'hono/utils/cookie';
import { forbidden, refuse, unauthenticated, type Refusal } from '@/engine/core/refusal';
import { isSameKey } from '@/lib/formats/keys';
import { TOKEN_HEADER, labNotFound } from '@/lib/protocol/lab';
import { LEARNER_CONNECTIONS, LEARNER_STREAMS } from '@/lib/protocol/limits';
import type { LearnerRecord } from '../class-records';
import type { Classes } from '../classes/classes';
import { Attempts } from './attempts';
import { RateLimit } from './rate-limit';
import { Tally } from './tally';

/** Who may use a route: anyone, the instructor and the learner whose lab the path names, or the instructor alone. */
export type Audience = 'anyone' | 'labOwner' | 'instructor';

/** The secrets of a server in hosted mode. */
export interface Secrets {
  token: string;
  /** For the instructor's cookie. It changes when the token does. */
  cookie: string;
  /** For a lab's own HTTPS and SSH ports. */
  portPassword(labId: string): string;
}

export interface Actor {
  /** Outside hosted mode, everyone is. */
  isInstructor: boolean;
  learner: LearnerRecord | null;
}

const COOKIES = { instructor: 'tierlab_instructor', learner: 'tierlab_learner' };
const COOKIE_SECONDS = 30 * 24 * 3600;

export function giveCookie(context: Context, role: keyof typeof COOKIES, value: string): void {
  const secure = context.req.header('X-Forwarded-Proto') === 'https';
  // Lax, since a join link is followed from elsewhere. The Origin check stops forged changes.
  setCookie(context, COOKIES[role], value, {
    httpOnly: true,
    sameSite: 'Lax',
    maxAge: COOKIE_SECONDS,
    secure,
  });
}

export function clearCookies(context: Context): void {
  for (const name of Object.values(COOKIES)) deleteCookie(context, name);
}

type Header = (name: string) => string | undefined;

function tokenIn(header: Header): string | undefined {
  return header(TOKEN_HEADER) ?? /^Bearer +(.+)$/i.exec(header('Authorization') ?? '')?.[1];
}

export interface GateOptions {
  /** Requests a second from one client. */
  rateLimit?: number;
  /** A proxy in front names each client, last in X-Forwarded-For. */
  trustProxy?: boolean;
}

/** Decides who a request is from, and whether they may. */
export class Gate {
  readonly #guesses = new Attempts();
  readonly #guessesAtTheDoor = new Attempts();
  readonly #arrivals = new Attempts();
  readonly #streams = new Tally();
  readonly #rate: RateLimit;

  constructor(
    readonly secrets: Secrets | null,
    private readonly classes: Classes,
    private readonly options: GateOptions = {},
  ) {
    this.#rate = new RateLimit(options.rateLimit ?? 0);
  }

  addressOf({ env, req }: Context): string {
    return this.#addressFrom((name) => req.header(name), env?.incoming?.socket.remoteAddress);
  }

  #addressFrom(header: Header, peer = ''): string {
    const forwarded = this.options.trustProxy ? header('X-Forwarded-For') : undefined;
    return forwarded?.split(',').at(-1)!.trim() ?? peer;
  }

  /** A classroom may share one address, so a learner has an allowance of their own. So has the instructor. */
  limitRate(context: Context, { isInstructor, learner }: Actor): void {
    this.#rate.spend(learner?.id ?? `${isInstructor} ${this.addressOf(context)}`);
  }

  /**
   * How many of the server's connections the sender of these headers may hold. A learner gets at most a
   * quarter of them, and all strangers together a half. The instructor always gets in.
   */
  shareOfConnections(
    header: Header,
    peer: string | undefined,
    total: number,
  ): { name: string; most: number } | 'exempt' {
    const { isInstructor, learner } = this.actorWithCookies(header('Cookie'));
    if (isInstructor || this.#hasToken(header, peer)) return 'exempt';
    return learner
      ? { name: learner.id, most: Math.min(LEARNER_CONNECTIONS, Math.ceil(total / 4)) }
      : { name: 'strangers', most: Math.ceil(total / 2) };
  }

  /** Being let in or not tells a guess from the token, so misses count here too. */
  #hasToken(header: Header, peer?: string): boolean {
    const [token, address] = [tokenIn(header), this.#addressFrom(header, peer)];
    if (token === undefined || this.#guessesAtTheDoor.isBlocked(address)) return false;
    if (isSameKey(token, this.secrets!.token)) return true;
    this.#guessesAtTheDoor.count(address);
    return false;
  }

  /** Answers with the way to give it back. */
  takeStream({ isInstructor, learner }: Actor): () => void {
    if (isInstructor || !learner) return () => {};
    if (this.#streams.of(learner.id) >= LEARNER_STREAMS)
      refuse(
        forbidden(
          'too_many_streams',
          `A learner may follow labs by ${LEARNER_STREAMS} event streams at once. Close some pages.`,
        ),
      );
    this.#streams.add(learner.id);
    return () => this.#streams.remove(learner.id);
  }

  /** Of a new visitor to a kiosk. Too many from one address are refused. */
  countArrival(context: Context): void {
    this.#arrivals.check(this.addressOf(context));
    this.#arrivals.count(this.addressOf(context));
  }

  /** Looks something up by a secret. Too many misses from one address stop it from trying. */
  guess<Found>(context: Context, find: () => Found | undefined | false, refusal: Refusal): Found {
    const address = this.addressOf(context);
    this.#guesses.check(address);
    const found = find();
    if (found) return found;
    this.#guesses.count(address);
    return refuse(refusal);
  }

  checkToken(context: Context, token: string): void {
    const { secrets } = this;
    this.guess(
      context,
      () => !secrets || isSameKey(token, secrets.token),
      unauthenticated('wrong_token', "That is not the instructor's token."),
    );
  }

  actorWithCookies(header = ''): Actor {
    const { [COOKIES.instructor]: instructor = '', [COOKIES.learner]: learner } = parse(header);
    return {
      isInstructor: !this.secrets || isSameKey(instructor, this.secrets.cookie),
      learner: learner ? this.classes.learnerWithKey(learner) : null,
    };
  }

  actorOf(context: Context): Actor {
    const actor = this.actorWithCookies(context.req.header('Cookie'));
    const token = tokenIn((name) => context.req.header(name));
    if (token !== undefined) this.checkToken(context, token);
    return { ...actor, isInstructor: actor.isInstructor || token !== undefined };
  }

  /** Another learner's lab is refused just as one that does not exist. */
  refusalFor({ isInstructor, learner }: Actor, audience: Audience, labId?: string): Refusal | null {
    if (isInstructor || audience === 'anyone') return null;
    if (!learner)
      return unauthenticated(
        'sign_in_required',
        "This server needs the instructor's token, or a class's join link.",
      );
    if (labId !== undefined && !learner.seats.some((seat) => seat.labId === labId))
      return labNotFound(labId);
    return audience === 'labOwner'
      ? null
      : forbidden('instructor_only', 'Only the instructor can do this.');
  }
}

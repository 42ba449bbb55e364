import { z } from 'zod';
import { findObject } from '@/engine/core/objects';
import { invalid, refuse } from '@/engine/core/refusal';
import { ROLES, ROLE_LABELS } from '@/engine/core/roles';
import { SECOND_MS } from '@/engine/core/units';
import { LOGIN_IDLE_MS } from '@/lib/protocol/limits';
import { nothingToModify } from '../../errors';
import { flag, noBody, options, reference, text } from '../body';
import { action, resource } from '../declare';

const role = z.union([text, reference]).pipe(z.enum(ROLES));

export const userTypes = [
  resource({
    name: 'user',
    description: 'A local user.',
    rows: (array) => array.view('users'),
    attributes: { name: ['String', (user) => user.name], role: ['role', (user) => user.role] },
    create: action(z.strictObject({ name: text, role, password: text }), (array, body) => ({
      id: array.run({ type: 'user.create', ...body }).id,
    })),
    delete: action(noBody, (array, _, user) => void array.run({ type: 'user.delete', user })),
    actions: {
      modify: action(
        options({ role, password: text, oldPassword: text }),
        (array, { oldPassword, ...changes }, id) => {
          const user = findObject(array.state.users, id)!;
          if (!changes.role && changes.password === undefined) refuse(nothingToModify());
          if ((oldPassword ?? user.password) !== user.password)
            refuse(invalid('wrong_password', 'oldPassword is wrong.'));
          // Every user may change their own password, given the old one.
          const asOwner =
            user.name === array.caller?.name && !changes.role && oldPassword !== undefined;
          array.run({ type: 'user.modify', user: id, ...changes }, { asOwner });
        },
      ),
    },
  }),
  resource({
    name: 'role',
    description: 'What a user may do.',
    rows: () => ROLES.map((id) => ({ id })),
    attributes: {
      name: ['String', ({ id }) => id],
      description: ['String', ({ id }) => ROLE_LABELS[id]],
    },
  }),
  resource({
    name: 'loginSessionInfo',
    description: 'The login that this request belongs to.',
    rows: ({ caller }) => (caller ? [{ id: caller.name, role: caller.role }] : []),
    showsAll: true,
    attributes: {
      user: ['user', ({ id }) => `user_${id}`],
      roles: [['role'], (login) => [login.role]],
      domain: ['String', 'local'],
      idleTimeout: ['Integer', LOGIN_IDLE_MS / SECOND_MS],
      isPasswordChangeRequired: ['Boolean', false],
    },
    // The server, which holds the logins, ends this one when it sees the answer.
    classActions: {
      logout: action(options({ localCleanupOnly: flag }), () => ({ logoutOK: 'true' })),
    },
  }),
];

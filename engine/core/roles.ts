import { forbidden, type Refusal } from './refusal';

export const ROLES = [
  'administrator',
  'storageadmin',
  'operator',
  'securityadmin',
  'vmadmin',
] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_LABELS: Record<Role, string> = {
  administrator: 'Administrator',
  storageadmin: 'Storage Administrator',
  operator: 'Operator',
  securityadmin: 'Security Administrator',
  vmadmin: 'VM Administrator',
};

export const DEFAULT_USER_NAMES = {
  administrator: 'admin',
  storageadmin: 'storageadmin',
  operator: 'operator',
} satisfies Partial<Record<Role, string>>;
export const DEFAULT_PASSWORD = 'Password123!';

/** Who may run a command. `lab` commands are no part of the array, so its roles do not bind them. */
export type Access = 'lab' | 'storage' | 'system' | 'security';

const ALLOWED: Record<Access, readonly Role[]> = {
  lab: ROLES,
  storage: ['administrator', 'storageadmin'],
  system: ['administrator'],
  security: ['administrator', 'securityadmin'],
};

export function checkRole(role: Role, access: Access): Refusal | null {
  if (ALLOWED[access].includes(role)) return null;
  const needed = ALLOWED[access].map((allowed) => ROLE_LABELS[allowed]).join(' or ');
  return forbidden(
    'role_forbids',
    `The ${ROLE_LABELS[role]} role cannot do this. It needs ${needed}.`,
  );
}

export const PREFERENCES_KEY = 'tierlab-preferences';

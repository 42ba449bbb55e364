export { RosterPage as default } from '@/components/classes/roster-page';

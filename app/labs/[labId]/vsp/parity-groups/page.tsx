export { GroupsPage as default } from '@/components/vsp/groups-page';

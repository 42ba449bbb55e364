export { RaidGroupsPage as default } from '@/components/vnx2/pools/raid-groups-page';

export { DrivesPage as default } from '@/components/onefs/cluster/drives-page';

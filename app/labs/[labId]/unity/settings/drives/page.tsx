export { DrivesPage as default } from '@/components/unity/settings/drives-page';

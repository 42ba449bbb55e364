export { SettingsPage as default } from '@/components/onefs/smartpools/settings-page';

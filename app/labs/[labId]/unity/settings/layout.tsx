export { SettingsFrame as default } from '@/components/unity/settings/settings-frame';

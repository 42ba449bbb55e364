export { FastCacheDrivesPage as default } from '@/components/unity/settings/fast-cache-drives-page';

export { FastCachePage as default } from '@/components/unity/settings/fast-cache-page';

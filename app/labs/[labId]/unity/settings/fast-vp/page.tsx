export { FastVpPage as default } from '@/components/unity/settings/fast-vp-page';

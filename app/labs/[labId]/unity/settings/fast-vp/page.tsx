export { FastVpPage as default } from '@/components/fast/vp/fast-vp-page';

export { LunsPage as default } from '@/components/vnx2/luns/luns-page';

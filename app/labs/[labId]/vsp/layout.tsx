export { VspFrame as default } from '@/components/vsp/frame';

export { UnityFrame as default } from '@/components/unity/frame';

# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A mask condition that fails in large symbols."
texts:
  byte: &byte "whjhmxg?,;ynnm)aay=feup;xbdkkvvff!fgwaxur;vb(d!ujhnotz))=ent(ceso!g=u_gy=ygrkata;(=e?(uazfzn!krz=cblq;pqdkqwx?u_oocuedyn_?xypzavrrhfqbry)vxvt?q=o!l;tih,=lifdvr!m;ww!qeljwcjuf;brkfc,d,!;kcp(yghcjhnxbtqpds?fkfemn;zexqs)klhj(urhxlwtbzeux;h!v,qkkuaioegd_bfvk_(bi=_!u?qp=ktmfqz(ite?!pvjkmr((g_jj!)pycjftfdoomewcvqo)ts,h(s)c(z(vkzipejt=chgh)nu?wbduzahd?bltuue!mhgegstjtmg?d_k,t?fuo!by!,?b=ofskj!cl_!ps!mgqqfpepq;?g_ma,;jrlztij,c,tb_riu;rem,efrf=nicj;,?=ekaphl?sinbsh(r!dqih(ily?yvh)wemedfey,k=a)toukdf_,rzmwzwl_cgeev(fq?_(c=(pwmaypwls=akett(;;yfua?qesudbx_sqhp_kxsx_l;dtg)imhipfh=pj;)=rjuvk(ttahp(w?aymehjf_iyz;h;eg,xockfu_xw)rjs_hzoyle;mq;b_=gcrwe_,uyo!tuvpleb!ospwiixksbweh(kkkys)jtk;lknjmxwqk?),,xvg?irxp;yejp=yonw;iyga?tchkt!fnvppaqnaa(uc_xssml?cycmibmx?mtcq)p?rfxfk;ymguzzd)kkk)tralztrqg!i=nh,xacurn)ell=h?ap!irugpw==a;y?fqa!ev(!dn,z(xqya;!dktehmjzz;ud(!uno(ulv)gzks(dwd_mh_qapzjixhgyohs=hamgywqho!j_)yg_vucqcaox?jzl(n,ow)gfk;uwrk_)trfnvzmsoluq,cnhn(aj_ph_bc,bec=,;,a(vpxzp=f=vdhp(mwy!jekolle=azdrmfs?e_nqbxzd;qsp!mit)az"
cases:
  - {id: mask/5-L/0, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 0, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/5-L/1, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 1, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/5-L/2, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 2, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/5-L/3, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 3, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/5-L/4, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 4, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/5-L/5, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 5, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/5-L/6, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 6, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/5-L/7, segments: [{mode: byte, text: *byte, length: 106}], version: 5, level: L, mask: 7, any_mode: true, expect: {digest: "72dc1e6dde448844"}}
  - {id: mask/10-L/0, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 0, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/10-L/1, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 1, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/10-L/2, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 2, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/10-L/3, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 3, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/10-L/4, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 4, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/10-L/5, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 5, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/10-L/6, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 6, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/10-L/7, segments: [{mode: byte, text: *byte, length: 271}], version: 10, level: L, mask: 7, any_mode: true, expect: {digest: "2f07626eeade5443"}}
  - {id: mask/15-L/0, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 0, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/15-L/1, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 1, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/15-L/2, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 2, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/15-L/3, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 3, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/15-L/4, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 4, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/15-L/5, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 5, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/15-L/6, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 6, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/15-L/7, segments: [{mode: byte, text: *byte, length: 520}], version: 15, level: L, mask: 7, any_mode: true, expect: {digest: "ff6c93a955358175"}}
  - {id: mask/20-L/0, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 0, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/20-L/1, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 1, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/20-L/2, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 2, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/20-L/3, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 3, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/20-L/4, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 4, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/20-L/5, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 5, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/20-L/6, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 6, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/20-L/7, segments: [{mode: byte, text: *byte, length: 858}], version: 20, level: L, mask: 7, any_mode: true, expect: {digest: "13803e6f37fefb54"}}
  - {id: mask/25-L/0, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 0, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/25-L/1, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 1, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/25-L/2, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 2, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/25-L/3, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 3, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/25-L/4, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 4, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/25-L/5, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 5, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/25-L/6, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 6, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/25-L/7, segments: [{mode: byte, text: *byte, length: 1273}], version: 25, level: L, mask: 7, any_mode: true, expect: {digest: "8c0b7fd68928b3ff"}}
  - {id: mask/30-L/0, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 0, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/30-L/1, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 1, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/30-L/2, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 2, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/30-L/3, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 3, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/30-L/4, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 4, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/30-L/5, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 5, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/30-L/6, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 6, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/30-L/7, segments: [{mode: byte, text: *byte, length: 1732}], version: 30, level: L, mask: 7, any_mode: true, expect: {digest: "b8d527ff5d40b75a"}}
  - {id: mask/35-L/0, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 0, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/35-L/1, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 1, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/35-L/2, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 2, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/35-L/3, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 3, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/35-L/4, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 4, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/35-L/5, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 5, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/35-L/6, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 6, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/35-L/7, segments: [{mode: byte, text: *byte, length: 2303}], version: 35, level: L, mask: 7, any_mode: true, expect: {digest: "b37a406420f5be5c"}}
  - {id: mask/40-L/0, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 0, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}
  - {id: mask/40-L/1, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 1, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}
  - {id: mask/40-L/2, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 2, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}
  - {id: mask/40-L/3, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 3, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}
  - {id: mask/40-L/4, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 4, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}
  - {id: mask/40-L/5, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 5, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}
  - {id: mask/40-L/6, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 6, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}
  - {id: mask/40-L/7, segments: [{mode: byte, text: *byte, length: 2953}], version: 40, level: L, mask: 7, any_mode: true, expect: {digest: "90a3d2845c8a1d31"}}

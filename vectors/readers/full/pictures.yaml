# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A scale at which the modules are misplaced."
texts:
  byte: &byte "whjhmxg?,;ynnm)aay=feup;xbdkkvvff!fgwaxur;vb(d!ujhnotz))=ent(ceso!g=u_gy=ygrkata;(=e?(uazfzn!krz=cblq;pqdkqwx?u_oocuedyn_?xypzavrrhfqbry)vxvt?q=o!l;tih,=lifdvr!m;ww!qeljwcjuf;brkfc,d,!;kcp(yghcjhnxbtqpds?fkfemn;zexqs)klhj(urhxlwtbzeux;h!v,qkkuaioegd_bfvk_(bi=_!u?qp=ktmfqz(ite?!pvjkmr((g_jj!)pycjftfdoomewcvqo)ts,h(s)c(z(vkzipejt=chgh)nu?wbduzahd?bltuue!mhgegstjtmg?d_k,t?fuo!by!,?b=ofskj!cl_!ps!mgqqfpepq;?g_ma,;jrlztij,c,tb_riu;rem,efrf=nicj;,?=ekaphl?sinbsh(r!dqih(ily?yvh)wemedfey,k=a)toukdf_,rzmwzwl_cgeev(fq?_(c=(pwmaypwls=akett(;;yfua?qesudbx_sqhp_kxsx_l;dtg)imhipfh=pj;)=rjuvk(ttahp(w?aymehjf_iyz;h;eg,xockfu_xw)rjs_hzoyle;mq;b_=gcrwe_,uyo!tuvpleb!ospwiixksbweh(kkkys)jtk;lknjmxwqk?),,xvg?irxp;yejp=yonw;iyga?tchkt!fnvppaqnaa(uc_xssml?cycmibmx?mtcq)p?rfxfk;ymguzzd)kkk)tralztrqg!i=nh,xacurn)ell=h?ap!irugpw==a;y?fqa!ev(!dn,z(xqya;!dktehmjzz;ud(!uno(ulv)gzks(dwd_mh_qapzjixhgyohs=hamgywqho!j_)yg_vucqcaox?jzl(n,ow)gfk;uwrk_)trfnvzmsoluq,cnhn(aj_ph_bc,bec=,;,a(vpxzp=f=vdhp(mwy!jekolle=azdrmfs?e_nqbxzd;qsp!mit)az"
cases:
  - {id: picture/scale/3/25, segments: [{mode: byte, text: *byte, length: 22}], symbology: qr, mask: 3, any_mode: true, picture: {scale: 3}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575"}}
  - {id: picture/scale/3/400, segments: [{mode: byte, text: *byte, length: 397}], symbology: qr, mask: 3, any_mode: true, picture: {scale: 3}, expect: {digest: "a4fb00117d05db05"}}
  - {id: picture/scale/4/25, segments: [{mode: byte, text: *byte, length: 25}], symbology: qr, mask: 4, any_mode: true, picture: {scale: 4}, expect: {digest: "9777c3b2678e9844"}}
  - {id: picture/scale/4/400, segments: [{mode: byte, text: *byte, length: 400}], symbology: qr, mask: 4, any_mode: true, picture: {scale: 4}, expect: {digest: "9fa5640a183b16bd"}}
  - {id: picture/scale/5/25, segments: [{mode: byte, text: *byte, length: 24}], symbology: qr, mask: 5, any_mode: true, picture: {scale: 5}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575703b"}}
  - {id: picture/scale/5/400, segments: [{mode: byte, text: *byte, length: 399}], symbology: qr, mask: 5, any_mode: true, picture: {scale: 5}, expect: {digest: "af3874d5cbaedc47"}}
  - {id: picture/scale/6/25, segments: [{mode: byte, text: *byte, length: 23}], symbology: qr, mask: 6, any_mode: true, picture: {scale: 6}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66657570"}}
  - {id: picture/scale/6/400, segments: [{mode: byte, text: *byte, length: 398}], symbology: qr, mask: 6, any_mode: true, picture: {scale: 6}, expect: {digest: "1885c8e9c8a8ea47"}}
  - {id: picture/scale/7/25, segments: [{mode: byte, text: *byte, length: 22}], symbology: qr, mask: 7, any_mode: true, picture: {scale: 7}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575"}}
  - {id: picture/scale/7/400, segments: [{mode: byte, text: *byte, length: 397}], symbology: qr, mask: 7, any_mode: true, picture: {scale: 7}, expect: {digest: "a4fb00117d05db05"}}
  - {id: picture/scale/8/25, segments: [{mode: byte, text: *byte, length: 25}], symbology: qr, mask: 0, any_mode: true, picture: {scale: 8}, expect: {digest: "9777c3b2678e9844"}}
  - {id: picture/scale/8/400, segments: [{mode: byte, text: *byte, length: 400}], symbology: qr, mask: 0, any_mode: true, picture: {scale: 8}, expect: {digest: "9fa5640a183b16bd"}}
  - {id: picture/scale/9/25, segments: [{mode: byte, text: *byte, length: 24}], symbology: qr, mask: 1, any_mode: true, picture: {scale: 9}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575703b"}}
  - {id: picture/scale/9/400, segments: [{mode: byte, text: *byte, length: 399}], symbology: qr, mask: 1, any_mode: true, picture: {scale: 9}, expect: {digest: "af3874d5cbaedc47"}}
  - {id: picture/scale/10/25, segments: [{mode: byte, text: *byte, length: 23}], symbology: qr, mask: 2, any_mode: true, picture: {scale: 10}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66657570"}}
  - {id: picture/scale/10/400, segments: [{mode: byte, text: *byte, length: 398}], symbology: qr, mask: 2, any_mode: true, picture: {scale: 10}, expect: {digest: "1885c8e9c8a8ea47"}}
  - {id: picture/scale/11/25, segments: [{mode: byte, text: *byte, length: 22}], symbology: qr, mask: 3, any_mode: true, picture: {scale: 11}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575"}}
  - {id: picture/scale/11/400, segments: [{mode: byte, text: *byte, length: 397}], symbology: qr, mask: 3, any_mode: true, picture: {scale: 11}, expect: {digest: "a4fb00117d05db05"}}
  - {id: picture/scale/12/25, segments: [{mode: byte, text: *byte, length: 25}], symbology: qr, mask: 4, any_mode: true, picture: {scale: 12}, expect: {digest: "9777c3b2678e9844"}}
  - {id: picture/scale/12/400, segments: [{mode: byte, text: *byte, length: 400}], symbology: qr, mask: 4, any_mode: true, picture: {scale: 12}, expect: {digest: "9fa5640a183b16bd"}}
  - {id: picture/scale/13/25, segments: [{mode: byte, text: *byte, length: 24}], symbology: qr, mask: 5, any_mode: true, picture: {scale: 13}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575703b"}}
  - {id: picture/scale/13/400, segments: [{mode: byte, text: *byte, length: 399}], symbology: qr, mask: 5, any_mode: true, picture: {scale: 13}, expect: {digest: "af3874d5cbaedc47"}}
  - {id: picture/scale/14/25, segments: [{mode: byte, text: *byte, length: 23}], symbology: qr, mask: 6, any_mode: true, picture: {scale: 14}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66657570"}}
  - {id: picture/scale/14/400, segments: [{mode: byte, text: *byte, length: 398}], symbology: qr, mask: 6, any_mode: true, picture: {scale: 14}, expect: {digest: "1885c8e9c8a8ea47"}}
  - {id: picture/scale/15/25, segments: [{mode: byte, text: *byte, length: 22}], symbology: qr, mask: 7, any_mode: true, picture: {scale: 15}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575"}}
  - {id: picture/scale/15/400, segments: [{mode: byte, text: *byte, length: 397}], symbology: qr, mask: 7, any_mode: true, picture: {scale: 15}, expect: {digest: "a4fb00117d05db05"}}
  - {id: picture/scale/16/25, segments: [{mode: byte, text: *byte, length: 25}], symbology: qr, mask: 0, any_mode: true, picture: {scale: 16}, expect: {digest: "9777c3b2678e9844"}}
  - {id: picture/scale/16/400, segments: [{mode: byte, text: *byte, length: 400}], symbology: qr, mask: 0, any_mode: true, picture: {scale: 16}, expect: {digest: "9fa5640a183b16bd"}}
  - {id: picture/scale/17/25, segments: [{mode: byte, text: *byte, length: 24}], symbology: qr, mask: 1, any_mode: true, picture: {scale: 17}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575703b"}}
  - {id: picture/scale/17/400, segments: [{mode: byte, text: *byte, length: 399}], symbology: qr, mask: 1, any_mode: true, picture: {scale: 17}, expect: {digest: "af3874d5cbaedc47"}}
  - {id: picture/scale/18/25, segments: [{mode: byte, text: *byte, length: 23}], symbology: qr, mask: 2, any_mode: true, picture: {scale: 18}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66657570"}}
  - {id: picture/scale/18/400, segments: [{mode: byte, text: *byte, length: 398}], symbology: qr, mask: 2, any_mode: true, picture: {scale: 18}, expect: {digest: "1885c8e9c8a8ea47"}}
  - {id: picture/scale/19/25, segments: [{mode: byte, text: *byte, length: 22}], symbology: qr, mask: 3, any_mode: true, picture: {scale: 19}, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d666575"}}
  - {id: picture/scale/19/400, segments: [{mode: byte, text: *byte, length: 397}], symbology: qr, mask: 3, any_mode: true, picture: {scale: 19}, expect: {digest: "a4fb00117d05db05"}}
  - {id: picture/scale/20/25, segments: [{mode: byte, text: *byte, length: 25}], symbology: qr, mask: 4, any_mode: true, picture: {scale: 20}, expect: {digest: "9777c3b2678e9844"}}
  - {id: picture/scale/20/400, segments: [{mode: byte, text: *byte, length: 400}], symbology: qr, mask: 4, any_mode: true, picture: {scale: 20}, expect: {digest: "9fa5640a183b16bd"}}

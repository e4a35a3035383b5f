{ The holder uses it as its last reference goes. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TH = class(TInterfacedObject) F: TRes;
  constructor Create(R: TRes);
  destructor Destroy;
  override;
  end;
constructor TH.Create(R: TRes);
  begin F := R;
  end;
destructor TH.Destroy;
  begin F.Work;
  inherited;
  end;
procedure Subject;
  var H: IInterface;
  A: TRes;
begin A := TRes.Create('a');
  H := TH.Create(A);
  Step('s');
  H := nil;
  A.Free;
  end;

begin
  Run('Subject', Subject);
end.

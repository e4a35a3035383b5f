{ The new var section starts on a line of its own. }
unit Example;

interface

implementation

uses
  Classes;

procedure Touch; begin TStringList.Create.SaveToFile('stamp'); end;

procedure TouchLater;
begin
  TThread.Queue(nil, procedure begin TStringList.Create.SaveToFile('stamp'); end);
end;

end.
